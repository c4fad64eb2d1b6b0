#include "core/course/Marking.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

Question questionOf(const std::string& lines) {
    return questionsIn("```question\n" + lines + "\n```").at(0);
}

} // namespace

class QuestionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void onlyAFencedQuestionIsOne() {
        const auto pieces = piecesOf("a\r\n```question\r\nask: Why?\r\n  Really?\r\nanswer: "
                                     "So.\r\n```\r\nb\n````\n```question\n```\n````\n");
        QCOMPARE(pieces.size(), 3U);
        QCOMPARE(std::get<Question>(pieces[1]).ask, std::string("Why?\r\n  Really?"));
        QCOMPARE(std::get<Question>(pieces[1]).answer, std::string("So."));
        VERIFY_CONTAINS(std::get<std::string>(pieces[2]), "```question");
        VERIFY_CONTAINS(questionsIn("```question\nask: a").at(0).fault, "at its end");
    }

    void aFaultNamesItsCause() {
        for (const auto& [lines, cause] : std::vector<std::pair<std::string, std::string>>{
                 {"What?", "begin with a key"},
                 {"aks: a", "Did you mean ask?"},
                 {"ask: a", "needs choices"},
                 {"ask: a\nnumber: crest", "needs a run:"},
                 {"ask: a\nnumber: heat", "Unknown quantity"},
                 {"ask: a\nwrong: b", "None of its choices"},
                 {"ask: a\nchoice: b", "needs an if:"},
                 {"why: a", "after a choice"},
                 {"ask: a\ngoal: crest", "A condition is written"},
                 {"ask: a\ngoal: crest < x", "The bound on crest"},
                 {"ask: a\nright: b\ngoal: step > 1", "no more"}})
            VERIFY_CONTAINS(questionOf(lines).fault, cause);
        const auto refusal = [](const std::string& rest) {
            return refusalOf<InputError>([&] { answerKeyOf(questionOf("ask: a\n" + rest), {}); });
        };
        VERIFY_CONTAINS(refusal("number: crest\nrun: nx=4"), "needs an end");
        VERIFY_CONTAINS(refusal("number: crest\nrun: steps=1e7"), "too long");
        VERIFY_CONTAINS(refusal("number: crest\nrun: mesh=a.msh"), "never reads a file");
        VERIFY_CONTAINS(refusal("number: probe\nrun: steps=1"), "needs a probe");
        VERIFY_CONTAINS(refusal("choice: b\nif: step > 1\nrun: steps=1"), "none of");
    }

    void theRunDecides() {
        const AnswerKey key = answerKeyOf(
            questionOf("ask: a\nrun: nx=5&steps=7\nchoice: b\nif: step >= 7, nx < 5\nchoice: "
                       "c\nif: step <= 7, cells = 4*25\nright: d\nanswer: {{cells}} at {{step}}"),
            {});
        QCOMPARE(key.rightChoices, (std::vector{false, true, true}));
        QCOMPARE(key.answer, std::string("100 at 7"));
        const Question number =
            questionOf("ask: a\nrun: steps=7\nnumber: step\nscale: 1/2\nwithin: 10 %");
        QCOMPARE(answerKeyOf(number, {}).number, 3.5);
        QVERIFY(isCloseEnough(number, 3.85, 3.5) && !isCloseEnough(number, 3.86, 3.5));
        QCOMPARE(unmetConditions(parseConditions("nx = 20, step > 2"), Run(Case())),
                 std::vector<std::string>{"The step is 0, and must be above 2."});
        QCOMPARE(proseNumber(-3.214e-5), std::string("−3.21 × 10⁻⁵"));
        QCOMPARE(proseNumber(1600), std::string("1600"));
    }
};

REGISTER_TEST(QuestionTest)
#include "QuestionTest.moc"
