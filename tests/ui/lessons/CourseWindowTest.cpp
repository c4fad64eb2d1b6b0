#include "core/casefile/CaseFile.h"
#include "core/course/Lessons.h"
#include "tests/support/Checks.h"
#include "tests/support/Terminal.h"
#include "tests/ui/Driver.h"
#include "ui/document/DocumentController.h"
#include "ui/inspector/ParticlePage.h"
#include "ui/lessons/LessonPanel.h"
#include "ui/lessons/LessonText.h"
#include "ui/lessons/QuestionProgress.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/FileDialogs.h"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>
#include <QLineEdit>
#include <QSettings>
#include <QTextBlock>
#include <QTextList>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

bool reads(Driver& user, const QString& words) {
    return user.find<LessonText>("lesson.text").toPlainText().contains(words);
}

/// Chooses a link of a question's card, and waits for these words.
void respond(Driver& user, const QString& link, const QString& words) {
    auto& text = user.find<LessonText>("lesson.text");
    QVERIFY(text.addresses().contains("question:" + link));
    Q_EMIT text.chosen("question:" + link);
    user.settle();
    Driver::waitFor([&] { return reads(user, words); });
}

/// Exports a handout, which poppler must draw without a complaint, and returns its words.
QString handoutText(Driver& user, bool answers) {
    const Path path = user.file(answers ? "answers.pdf" : "handout.pdf");
    user.trigger(answers ? "handoutWithAnswers" : "handout");
    user.chooseFile(path);
    Driver::waitFor([&] { return user.message().contains(fromPath(path)); });
    Terminal terminal;
    terminal.useNewFolder();
    if (const Reply drawn = terminal.call("pdftoppm", {"-r", "20", fromPath(path), "page"});
        drawn.status != 0 || !drawn.err.empty())
        qFatal("%s", drawn.err.c_str());
    return QString::fromStdString(terminal.call("pdftotext", {"-layout", fromPath(path), "-"}).out)
        .simplified();
}

} // namespace

class CourseWindowTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init() { QSettings().clear(); }

    void aChoiceIsMarkedExplainedAndRemembered() {
        {
            Driver user;
            user.trigger("lesson.particles");
            QVERIFY(!reads(user, "went out and came back") && !reads(user, "never left"));
            respond(user, "1/choose/0", "A quarter never left");
            QVERIFY(!reads(user, "went out and came back"));
            respond(user, "1/hint", "two ways to be there");
            respond(user, "1/choose/1", "went out and came back");
            Driver::waitFor([&] { return user.frame().step == 2; });
            auto& page = user.find<ParticlePage>("particlePage");
            page.flush();
            QCOMPARE(page.walk()->step(), 2);
            respond(user, "0/reveal", "The run gives 0.5.");
        }
        Driver user;
        user.trigger("continueCourse");
        QCOMPARE(user.window.documents().origin().title, lessons()[1].experiment.title);
        user.trigger("lesson.particles");
        QVERIFY(reads(user, "went out and came back"));
        user.trigger("resetProgress");
        user.click("banner.forgetAnswers");
        QVERIFY(!reads(user, "went out and came back"));
    }

    void aNumberIsCheckedAgainstTheRun() {
        Driver user;
        user.trigger("lesson.populations");
        for (const auto& [typed, verdict] :
             {std::pair("0.5", "0.5 is too high"), std::pair("1/6", "The run gives 0.167")}) {
            respond(user, "0/predict", "");
            auto& box = user.find<QLineEdit>("prediction");
            QTest::keyClicks(&box, typed);
            QTest::keyClick(&box, Qt::Key_Return);
            Driver::waitFor([&user, words = verdict] { return reads(user, words); });
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        }
    }

    void aNumberMayCarryItsUnit() {
        Driver user;
        user.trigger("lesson.units");
        respond(user, "0/predict", "");
        auto& box = user.find<QLineEdit>("prediction");
        QTest::keyClicks(&box, "40 s");
        QTest::keyClick(&box, Qt::Key_Return);
        Driver::waitFor([&] { return reads(user, "You said"); });
        QVERIFY(reads(user, "Right."));
    }

    void aGoalIsReachedWithTheControls() {
        Driver user;
        user.trigger("lesson.recap-why");
        respond(user, "0/check", "Not yet");
        user.click("model.acoustics");
        respond(user, "0/check", "is 0.5, and must be below 0.405");
        user.type("alpha.box", "-1.72");
        respond(user, "0/check", "Reached");
    }

    void aLessonWaitsAndDropsTheLastTool() {
        Driver user;
        user.trigger("tool.wall");
        user.trigger("lesson.flux");
        QVERIFY(!user.frame().playing && user.frame().step == 0);
        QVERIFY(!user.find<QAction>("tool.wall").isChecked());
        user.advance(5);
        Driver::waitFor([&] { return user.find("flux").isVisible(); });
        user.window.documents().openLesson(gallery().front());
        user.settle();
        QVERIFY(user.frame().playing);
    }

    void aClickerGoesThroughSeveralLessons() {
        Driver user;
        user.trigger("lesson.particles");
        while (user.window.documents().origin().title != lessons()[2].experiment.title) {
            user.find<LessonPanel>("lesson").presentNext(1);
            user.settle();
        }
        Driver::waitFor([] { return isLessonDone(lessons()[0].experiment.text); });
        QVERIFY(reads(user, "Three kinds of sum"));
    }

    void theCollisionIsNamed() {
        Driver user;
        user.trigger("lesson.quartic");
        QCOMPARE(user.find<QMenu>("collision").title(), "&Collision: TRT and MRT");
        user.trigger("collision.bgk");
        QCOMPARE(user.find<QMenu>("collision").title(), "&Collision: BGK");
        QCOMPARE(user.frame().equation.parameters.sE, 1.25);
    }

    void trtIsRefusedWhereItsRateIsOutOfRange() {
        Driver user;
        user.trigger("lesson.quartic");
        user.trigger("collision.trt");
        QCOMPARE(user.frame().equation.parameters.sE, 0.75);
        user.simulation().adjust(Settings().set(Key::SJ, 2.2));
        user.settle();
        user.trigger("collision.trt");
        QVERIFY(user.message().contains("out of range"));
        QCOMPARE(user.frame().equation.parameters.sE, 0.75);
    }

    void theInvitationComesOnce() {
        {
            Driver user;
            user.window.inviteOnce();
            user.settle();
            QVERIFY(user.find("invitation").isVisible());
            user.click("invitation.course");
            QCOMPARE(user.window.documents().origin().title, lessons()[0].experiment.title);
            QVERIFY(user.find("invitation").isHidden());
        }
        Driver user;
        user.window.inviteOnce();
        QVERIFY(user.find("invitation").isHidden());
    }

    void copiedTextKeepsItsFormulas() {
        const QString line = "With s_j = 1 and J_{avg}, $\\frac{1}{s_j}$ is σ/Δt.";
        LessonText text("text", {});
        text.display(line + "\n\nNext.");
        text.selectAll();
        text.copy();
        QCOMPARE(QGuiApplication::clipboard()->text(), line + "\nNext.");
    }

    void aListGoesOnNumberingAfterAFormulaOrAQuestion() {
        Driver user({.settings = {},
                     .text =
                         "1. one\n\n$$x$$\n\n2. two\n\n```question\nanswer: Yes.\n```\n3. three\n"
                         "   ```question\n   ask: Why?\n   answer: So.\n   ```\n"
                         "   ```question\n   answer: And.\n   ```\n\n   More.\n"
                         "1. four\n\n   $$\n   y\n   $$\n\n1. five\n\nProse.\n\n1. anew\n"});
        QStringList lines;
        for (QTextBlock block = user.find<LessonText>("lesson.text").document()->begin();
             block.isValid(); block = block.next())
            lines << (block.textList() != nullptr ? block.textList()->itemText(block) + ' ' : "") +
                         block.text();
        for (const QString& text : {lines.join(' ').simplified(), handoutText(user, false)}) {
            QVERIFY2(!text.contains("broken") && text.count("Why?") == 1, qPrintable(text));
            for (const char* item :
                 {"1. one", "2. two", "3. three", "4. four", "5. five", "1. anew"})
                VERIFY_CONTAINS(text.toStdString(), item);
        }
    }

    void followingInstructionsIsNoWorkToSave() {
        Driver user;
        const auto asks = [&](const Action& action) {
            user.simulation().act(action);
            user.settle();
            return user.window.documents().hasUnsavedWork();
        };
        user.openText("a.toml",
                      "text = '[Cut](<run:domain=polygon&nx=6&outline=0,0; 2,0; 0,2>) it.'");
        for (const bool isFile : {true, false}) {
            auto& text = user.find<LessonText>("lesson.text");
            if (isFile)
                Q_EMIT text.chosen(text.addresses().front());
            else
                user.trigger("lesson.sound");
            user.settle();
            QCOMPARE(user.frame().grid->domain() == Domain::Polygon, isFile);
            QVERIFY(!asks(Tune{Key::SE, 1.1}) && !asks(Pulse{{0.5, 0.5}}) &&
                    !asks(Probe{{0.5, 0.5}}));
            QVERIFY(!asks(PlacedSource{.at = {0.4, 0.4}}));
            QVERIFY(asks(Stroke{Brush::Draw, 0.1, {{0.7, 0.7}}}));
            user.trigger("undo");
        }
        QVERIFY(asks(PlacedSource{.at = {0.2, 0.2}}));
    }

    void aHandoutHasAnswersOnlyIfAsked() {
        Driver user;
        user.trigger("lesson.flux");
        for (const bool answers : {false, true}) {
            const Path path = user.file(answers ? "answers.pdf" : "handout.pdf");
            const QString text = handoutText(user, answers);
            QVERIFY2(text.contains("It grows without bound") && text.contains("density"),
                     qPrintable(text));
            QCOMPARE(text.contains("no longer drives"), answers);
            if (answers)
                QCOMPARE(loadCase(path).text, lessonNamed("flux")->experiment.text);
            else
                VERIFY_CONTAINS(refusalOf<InputError>([&] { loadCase(path); }), "case");
        }
    }
};

REGISTER_TEST(CourseWindowTest)
#include "CourseWindowTest.moc"
