#include "core/course/Course.h"
#include "core/course/Lessons.h"
#include "core/course/Marking.h"
#include "tests/support/Checks.h"

#include <QRegularExpression>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

bool isReachedByWaiting(const Question& question, const Case& lesson) {
    for (Run run(lesson); run.step() <= 400; run.advance(5))
        try {
            if (unmetConditions(question.goal, run).empty())
                return true;
        } catch (const InputError&) {
            return false; // The lesson's own model has no such quantity.
        }
    return false;
}

} // namespace

/// The built-in questions against their runs. LessonsTest checks what the prose promises.
class CourseTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyQuestionHoldsInItsRun_data() {
        QTest::addColumn<QString>("name");
        for (const Lesson& lesson : lessons())
            QTest::newRow(lesson.name.c_str()) << QString::fromStdString(lesson.name);
    }

    void everyQuestionHoldsInItsRun() {
        QFETCH(const QString, name);
        const Case& lesson = lessonNamed(name.toStdString())->experiment;
        const std::vector<Question> questions = questionsIn(lesson.text);
        QVERIFY(!questions.empty());
        for (const Question& question : questions) {
            QCOMPARE(question.fault, std::string());
            const AnswerKey key = answerKeyOf(question, lesson);
            QVERIFY2(key.answer.find("{{") == std::string::npos, key.answer.c_str());
            QCOMPARE(std::ranges::count(key.rightChoices, true), question.choices.empty() ? 0 : 1);
            // A wrong choice is wrong by the run, and just those are explained.
            for (std::size_t i = 0; i < question.choices.size(); ++i) {
                QVERIFY(!std::holds_alternative<bool>(question.choices[i].truth));
                QVERIFY2(question.choices[i].why.empty() == key.rightChoices[i],
                         question.choices[i].text.c_str());
            }
            if (question.kind == Question::Kind::Goal) {
                const auto unmet = unmetConditions(question.goal, finishedRunOf(question, lesson));
                QVERIFY2(unmet.empty(), unmet.empty() ? "" : unmet[0].c_str());
                QVERIFY(!isReachedByWaiting(question, lesson));
            }
        }
    }

    /// What a student gets by following each hint, worked out here without a run.
    void reasoningGivesEveryNumber() {
        const std::map<std::string, std::vector<double>> reasoned{
            {"particles", {0.5}},
            {"populations", {1.0 / 6}},
            {"equilibrium", {0.75}},
            {"diffusion", {std::pow(0.5, 3)}},
            {"viscosity", {std::pow(0.66, 5)}},
            {"refining", {16 * 400}},
            {"tables", {1.32e-2 / 4}},
            {"spectrum", {std::pow(0.9945, 200)}},
            {"stability", {1.1}},
            {"lattices", {1.0 / 20}},
            {"taylor", {0.5 / 20 / 4}},
            {"bipoint", {0.8}},
            {"recap-triangles", {5.3 / 2}},
            {"units", {40, 0.75 * 80}}};
        for (const Lesson& lesson : lessons()) {
            std::size_t next = 0;
            for (const Question& question : questionsIn(lesson.experiment.text))
                if (question.kind == Question::Kind::Number) {
                    const double guess = reasoned.at(lesson.name).at(next++);
                    const double number = answerKeyOf(question, lesson.experiment).number;
                    QVERIFY2(isCloseEnough(question, guess, number),
                             qPrintable(QString("%1: %2").arg(lesson.name.c_str()).arg(number)));
                    QVERIFY(!isCloseEnough(question, 1.5 * guess, number));
                }
        }
    }

    void thePartsEndInRecapsAndTheReleasedNamesOpen() {
        int next = 0;
        for (const CoursePart& part : courseParts()) {
            QCOMPARE(part.first, next);
            next += part.count;
            QVERIFY(lessons()[next - 1].name.starts_with("recap"));
        }
        QCOMPARE(next, std::ssize(lessons()));
        for (std::size_t i = 1; i < lessons().size(); ++i)
            VERIFY_CONTAINS(lessons()[i - 1].experiment.text, "(lesson:" + lessons()[i].name + ")");
        for (const char* name :
             {"lattice", "diffusion", "over-relaxation", "energy-rate", "sound", "viscosity",
              "tables", "stability", "quartic", "momentum", "naive", "drum"})
            QVERIFY(lessonNamed(name) != nullptr);
    }

    void noTermComesBeforeTheLessonThatExplainsIt() {
        // Addresses, the next lesson's title and the lines that set up a question are not prose.
        const QRegularExpression hidden(
            R"(\]\([^)]*\)|^(Next|run|solution|if|goal|number):.*|lattice\sBoltzmann)",
            QRegularExpression::MultilineOption | QRegularExpression::CaseInsensitiveOption);
        QStringList early;
        for (const GlossaryTerm& term : glossary()) {
            const QString name = QString::fromStdString(term.name);
            const QRegularExpression word("\\b" + QString(name).replace(' ', "\\s") + "s?\\b",
                                          QRegularExpression::CaseInsensitiveOption);
            const auto first = std::ranges::find_if(lessons(), [&](const Lesson& lesson) {
                return QString::fromStdString(lesson.experiment.text).remove(hidden).contains(word);
            });
            QVERIFY2(first != lessons().end(), term.name.c_str());
            if (!QString::fromStdString(first->experiment.text)
                     .contains("(term:" + QString(name).replace(' ', '-') + ")"))
                early << name + " in " + QString::fromStdString(first->name);
        }
        QCOMPARE(early.join(", "), QString());
        VERIFY_CONTAINS(refusalOf<InputError>([] { termNamed("bipont"); }),
                        "Did you mean bipoint?");
    }
};

REGISTER_TEST(CourseTest)
#include "CourseTest.moc"
