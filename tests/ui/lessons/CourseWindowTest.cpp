#include "core/io/CaseFile.h"
#include "core/io/Lessons.h"
#include "tests/support/Checks.h"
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
#include <QProcess>
#include <QSettings>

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

    void aHandoutHasAnswersOnlyIfAsked() {
        Driver user;
        user.trigger("lesson.flux");
        for (const bool answers : {false, true}) {
            const Path path = user.file(answers ? "answers.pdf" : "handout.pdf");
            user.trigger(answers ? "handoutWithAnswers" : "handout");
            user.chooseFile(path);
            Driver::waitFor([&] { return user.message().contains(fromPath(path)); });
            QProcess reader;
            reader.start("pdftotext", {fromPath(path), "-"});
            QVERIFY(reader.waitForFinished());
            const QString text = QString(reader.readAllStandardOutput()).simplified();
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

WINDOW_TEST_MAIN(CourseWindowTest)
#include "CourseWindowTest.moc"
