#include "core/casefile/CaseFile.h"
#include "core/course/Course.h"
#include "core/course/Lessons.h"
#include "core/course/Link.h"
#include "core/settings/MeshedGrids.h"
#include "tests/ui/Driver.h"
#include "ui/document/DocumentController.h"
#include "ui/lessons/LessonText.h"
#include "ui/lessons/LinkHandler.h"
#include "ui/lessons/QuestionProgress.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/FileDialogs.h"

#include <QAction>
#include <QDesktopServices>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QScrollBar>
#include <QSignalSpy>
#include <QTextBlock>
#include <QToolButton>
#include <QToolTip>

namespace d2t4 {

/// Stands in for the user's web browser.
class FakeBrowser : public QObject {
    Q_OBJECT

public:
    FakeBrowser() { QDesktopServices::setUrlHandler("https", this, "open"); }
    ~FakeBrowser() override { QDesktopServices::unsetUrlHandler("https"); }
    Q_SLOT void open(const QUrl& url) { opened << url; }

    QList<QUrl> opened;
};

class LessonWindowTest : public QObject {
    Q_OBJECT

    static LessonText& textOf(Driver& user) { return user.find<LessonText>("lesson.text"); }

    static Case withText(const std::string& text) { return {.settings = {}, .text = text}; }

    static std::vector<QTextFragment> fragmentsOf(const LessonText& text) {
        std::vector<QTextFragment> fragments;
        for (QTextBlock block = text.document()->begin(); block.isValid(); block = block.next())
            for (auto each = block.begin(); !each.atEnd(); ++each)
                fragments.push_back(each.fragment());
        return fragments;
    }

    /// Scrolls to a link, and returns a point on it.
    static QPoint reach(LessonText& text, qsizetype link) {
        QTextCursor cursor(text.document());
        for (const QTextFragment& fragment : fragmentsOf(text))
            if (cursor.atStart() && fragment.charFormat().anchorHref() == QString::number(link))
                cursor.setPosition(fragment.position() + 1);
        text.setTextCursor(cursor);
        return text.cursorRect().center() - QPoint(2, 0);
    }

    static void clickLink(Driver& user, qsizetype link) {
        QTest::mouseClick(textOf(user).viewport(), Qt::LeftButton, {}, reach(textOf(user), link));
        user.settle();
    }

    static void checkLink(Driver& user, const Lesson& lesson, qsizetype index) {
        const QString address = textOf(user).addresses().value(index);
        const ViewSettings& view = user.window.view().settings();
        const Link link = parseLink(address.toStdString(), lesson.experiment, view);
        const std::uint64_t generation = user.frame().generation;
        std::optional<QSignalSpy> study;
        if (address.contains("press=") && !address.contains("press=pause"))
            study.emplace(&user.find<QAction>(address.section("press=", 1)), &QAction::triggered);
        clickLink(user, index);

        // A study that the link starts is kept in the view.
        const auto withStudy = [&](ViewSettings wanted) {
            if (study)
                wanted.plots = view.plots;
            return wanted;
        };
        if (const auto* run = std::get_if<RunLink>(&link)) {
            ViewSettings wanted = withStudy(run->experiment.view);
            wanted.resume = view.resume;
            // That tab is there only while a triangle is inspected.
            if (wanted.panel == Panel::Triangle && !wanted.inspect && !wanted.slowMotion)
                wanted.panel = view.panel;
            QVERIFY2(view == wanted, qPrintable(address));
            QCOMPARE(user.frame().generation, generation + 1);
            QVERIFY(withoutEnd(user.frame().experiment->settings) ==
                    withoutEnd(run->experiment.settings));
        } else if (const auto* set = std::get_if<SetLink>(&link)) {
            QVERIFY2(view == withStudy(set->view), qPrintable(address));
        } else {
            QCOMPARE(user.window.documents().origin().title,
                     lessonNamed(std::get<LessonLink>(link).name)->experiment.title);
            user.trigger("lesson." + toQt(lesson.name));
        }
        if (study)
            QCOMPARE(study->count(), 1);
        for (auto* button : user.window.findChildren<QAbstractButton*>())
            if (button->objectName().endsWith(".cancel") && button->isVisible())
                button->click();
    }

private Q_SLOTS:
    void everyLessonRunsAndEveryLinkWorks() {
        Driver user;
        QVERIFY(user.find("lesson").isHidden());
        const QSignalSpy said(&user.find<Banner>("banner"), &Banner::messageShown);
        for (const Lesson& lesson : lessons()) {
            user.trigger("lesson." + toQt(lesson.name));
            QVERIFY(!user.frame().playing);
            QVERIFY(user.find("lesson").isVisible());
            QVERIFY(user.window.windowTitle().startsWith(toQt(lesson.experiment.title)));
            QCOMPARE(textOf(user).horizontalScrollBar()->maximum(), 0);
            for (const Question& question : questionsIn(lesson.experiment.text))
                QuestionProgress{.state = QuestionProgress::State::Shown,
                                 .answer = toQt(question.answer)}
                    .store(question);
            user.trigger("lesson." + toQt(lesson.name));
            QVERIFY2(!textOf(user).toPlainText().contains(QRegularExpression(R"([_*#$\\])")),
                     qPrintable(textOf(user).toPlainText()));
            const QStringList addresses = textOf(user).addresses();
            for (qsizetype i = 0; i < addresses.size(); ++i)
                if (addresses[i].startsWith("term:"))
                    termNamed(addresses[i].mid(5).toStdString());
                else if (!addresses[i].startsWith("question:"))
                    checkLink(user, lesson, i);
        }
        for (const QList<QVariant>& message : said)
            QVERIFY2(message[0].toString().contains("blew up"), qPrintable(message[0].toString()));
    }

    void thePanelTurnsPagesAndCloses() {
        Driver user;
        user.trigger("lesson.diffusion");
        user.trigger("nextLesson");
        QCOMPARE(user.find<QLabel>("lesson.place").text(), "Part 1, lesson 8 of 8");
        user.click("lesson.close");
        QVERIFY(user.find("lesson").isHidden());
        user.trigger("showLesson");
        QVERIFY(user.find("lesson").isVisible());
        user.trigger("new");
        QVERIFY(user.find("lesson").isHidden());
    }

    void aRunStopsAtItsEndAndKeepsEarlierCurvesAndTheScroll() {
        std::string filler;
        for (int i = 0; i < 80; ++i)
            filler += "A line.\n\n";
        Driver user(withText(filler + "[one](run:steps=9&speed=500) [two](run:s_e=1&steps=7)"));
        clickLink(user, 0);
        Driver::waitFor([&] { return !user.frame().playing; });
        QCOMPARE(user.frame().step, 9);
        const int scrolled = textOf(user).verticalScrollBar()->value();
        clickLink(user, 1);
        Driver::waitFor([&] { return !user.frame().playing; });
        QCOMPARE(user.frame().step, 7);
        QCOMPARE(user.frame().previousRuns.back().history->samples().back().step, 9);
        QVERIFY(scrolled > 0);
        QCOMPARE(textOf(user).verticalScrollBar()->value(), scrolled);
    }

    void setLinksActAsTheControlsDoFromTheKeyboard() {
        Driver user(withText("[s_j = 1.2](set:s_j=1.2&press=step), then [finer](set:nx=24)"));
        user.advance(5);
        LessonText& text = textOf(user);
        text.setFocus();
        const auto takeNext = [&](const QString& explanation) {
            QTest::keyClick(&text, Qt::Key_Tab);
            QVERIFY2(QToolTip::text().contains(explanation), qPrintable(QToolTip::text()));
            QTest::keyClick(&text, Qt::Key_Return);
            user.settle();
        };
        takeNext("to 1.2.<br>Takes one step.");
        QCOMPARE(user.frame().equation.parameters.sJ, 1.2);
        QCOMPARE(user.frame().step, 6);
        takeNext("to 24.");
        QCOMPARE(user.frame().experiment->settings.nx(), 24);
        QCOMPARE(user.frame().step, 0);
    }

    void textStaysText() {
        Driver user;
        const QString image = fromPath(user.file("red.png"));
        QVERIFY(QImage(40, 40, QImage::Format_RGB32).save(image));
        Case lesson = withText(QString("<b>bold</b> <img src=\"%1\">\n\n![a picture](%1) "
                                       "wall_value `a_b` c_0 [a file](file://%1)")
                                   .arg(image)
                                   .toStdString());
        lesson.title = "<i>Title</i>";
        user.window.documents().openCase(lesson, {});
        user.settle();
        QCOMPARE(
            textOf(user).toPlainText(),
            QString("<b>bold</b> <img src=\"%1\">\na picture wall_value a_b c0 a file").arg(image));
        for (const QTextFragment& fragment : fragmentsOf(textOf(user))) {
            QVERIFY(!fragment.charFormat().isImageFormat());
            QCOMPARE(fragment.charFormat().verticalAlignment() == QTextCharFormat::AlignSubScript,
                     fragment.text() == "0");
        }
        QVERIFY(user.find<QLabel>("lesson.title").text().contains("&lt;i&gt;"));
        clickLink(user, 0);
        QVERIFY(user.message().startsWith("A link must begin with"));
    }

    void aWebLinkAsksFirst() {
        FakeBrowser browser;
        const QString address = "https://example.invalid/a?b=c";
        Driver user(withText("[the paper](" + address.toStdString() + ")"));
        clickLink(user, 0);
        QCOMPARE(user.find<QPlainTextEdit>("web.address").toPlainText(), address);
        QTest::keyClick(&user.find("webDialog"), Qt::Key_Return);
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        QVERIFY(browser.opened.isEmpty());
        clickLink(user, 0);
        user.click("web.open");
        QCOMPARE(browser.opened, QList{QUrl(address)});
    }

    void explainingOrCheckingALinkMakesNoMesh() {
        const std::string changes = "domain=disc&nx=150&time=1";
        Driver user(withText("```question\nrun: " + changes + "\nanswer: Yes.\n```"));
        user.trigger("writeLesson");
        QVERIFY(user.window.findChild<LinkHandler*>()
                    ->explain(toQt("run:" + changes))
                    .contains("Stops at t = 1."));
        // A mesh that is known takes no work, and so cannot be cancelled.
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 meshedGridOf(parseCase("domain = 'disc'\nnx = 150").settings,
                                              [](double) { throw Cancelled(); }));
    }

    void theEditorsButtonsCutIntoNoLinkOrQuestion() {
        Driver user;
        user.trigger("writeLesson");
        auto& source = user.find<QPlainTextEdit>("editor.text");
        user.click("editor.link");
        user.trigger("editor.result");
        const QString text = "See [this](<run:s_j=1 + 1/4>), and\n" + source.toPlainText();
        QVERIFY(text.contains("[Try this][1]\n\n```question"));
        for (int position = 0; position <= text.size(); position += 3)
            for (const bool question : {true, false}) {
                source.setPlainText(text);
                QTextCursor cursor(source.document());
                cursor.setPosition(position);
                source.setTextCursor(cursor);
                question ? user.find<QAction>("editor.result").trigger()
                         : user.find<QAbstractButton>("editor.link").click();
                const std::string after = source.toPlainText().toStdString();
                QVERIFY2(user.find("editor.faults").isHidden(), after.c_str());
                QCOMPARE(questionsIn(after).size(), question ? 2U : 1U);
                const QString shown = textOf(user).toPlainText();
                QVERIFY2(!shown.contains('[') && shown.count("this") == (question ? 2 : 3),
                         after.c_str());
            }
    }

    void aLinkStaysTrueWhenTheLessonIsSavedWithAnotherOpening() {
        Driver user;
        user.trigger("writeLesson");
        user.click("editor.link");
        user.type("nx.box", "12");
        user.click("editor.save");
        user.chooseFile(user.file("mine.toml"));
        user.window.documents().open(user.file("mine.toml"));
        user.settle();
        QCOMPARE(user.frame().experiment->settings.nx(), 12);
        clickLink(user, 0);
        QCOMPARE(user.frame().experiment->settings.nx(), 20);
    }

    void aWrittenLessonIsSavedAndWaitsAtItsStart() {
        Case start;
        start.settings.set(Key::Rho, std::string("x < 0.5 ? y^2 : (x > 1)"));
        Driver user(start);
        user.type("s_j.box", "1.25");
        user.advance(4);
        user.trigger("writeLesson");
        QTest::keyClicks(&user.find("editor.title"), "Mine");
        auto& source = user.find<QPlainTextEdit>("editor.text");
        source.setPlainText("[wrong](set:s_jj=1)");
        QVERIFY(user.find<QLabel>("editor.faults").text().contains("s_jj"));
        source.clear();
        user.window.view().set(&ViewSettings::arrows, true);
        user.click("editor.link");
        QVERIFY(user.find("editor.faults").isHidden());
        QCOMPARE(textOf(user).addresses().value(0), "run:steps=4&arrows=true");

        user.trigger("undo");
        user.window.view().set(&ViewSettings::arrows, false);
        user.click("editor.save");
        const Path path = user.file("mine.toml");
        user.chooseFile(path);
        const std::string text = source.toPlainText().toStdString();
        QVERIFY(text.find("s_j=1.25") != std::string::npos); // The opening has lost it.
        QCOMPARE(loadCase(path).text, text);
        user.trigger("new");
        user.window.documents().open(path);
        user.settle();
        QVERIFY(!user.frame().playing && user.frame().step == 0);
        QCOMPARE(user.window.documents().current().title, std::string("Mine"));

        clickLink(user, 0);
        Driver::waitFor([&] { return !user.frame().playing; });
        QCOMPARE(user.frame().step, 4);
        QVERIFY(std::abs(user.frame().equation.parameters.sJ - 1.25) < 1e-12);
        QCOMPARE(user.frame().experiment->settings.formula(Key::Rho),
                 start.settings.formula(Key::Rho));
        QVERIFY(user.window.view().settings().arrows);
        user.trigger("save");
        QCOMPARE(loadCase(path).text, text);
        QVERIFY(!loadCase(path).view.arrows && !loadCase(path).view.resume);
    }
};

} // namespace d2t4

REGISTER_TEST(d2t4::LessonWindowTest)
#include "LessonWindowTest.moc"
