#include "core/casefile/CaseFile.h"
#include "core/course/Lessons.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/charts/Plot.h"
#include "ui/document/DocumentController.h"
#include "ui/lessons/LessonText.h"
#include "ui/studies/ConvergencePage.h"
#include "ui/tabs/PlotTabs.h"
#include "ui/widgets/Banner.h"
#include "ui/window/PresentationBar.h"

#include <QAbstractButton>
#include <QAction>
#include <QLabel>
#include <QLineEdit>
#include <QScrollArea>
#include <QScrollBar>
#include <QSignalSpy>
#include <QTabBar>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

void layOut(Driver& driver) {
    // A page's contents follow its size, and the other way round.
    for (int round = 0; round < 3; ++round) {
        driver.settle();
        driver.window.findChild<PlotTabs*>()->current()->flush();
        QCoreApplication::sendPostedEvents();
    }
    // A meter that has only just appeared asks each of its parents in turn for room.
    for (int parent = 0; parent < 6; ++parent)
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
}

QString faultOf(const QWidget& widget) {
    const QWidget* parent = widget.parentWidget();
    const bool scrolls = qobject_cast<const QScrollArea*>(parent->parentWidget()) != nullptr;
    const QRect room = parent->rect().adjusted(-1, scrolls ? -9999 : -1, 1, scrolls ? 9999 : 1);
    if (!widget.size().isEmpty() && !room.contains(widget.geometry()))
        return "reaches out of its parent";
    if (const auto* area = qobject_cast<const QAbstractScrollArea*>(&widget);
        area != nullptr && area->horizontalScrollBar()->maximum() > 0)
        return "scrolls sideways";
    const auto* label = qobject_cast<const QLabel*>(&widget);
    if (label != nullptr && label->wordWrap())
        return !label->text().isEmpty() &&
                       label->heightForWidth(label->width()) > label->height() + 1
                   ? "is too low"
                   : "";
    const bool hasText =
        label != nullptr || widget.inherits("QTabBar") ||
        (widget.inherits("QAbstractButton") && !widget.property("text").toString().isEmpty());
    return hasText && widget.width() < widget.sizeHint().width() ? "is too narrow" : "";
}

QStringList clippedIn(const QWidget& window) {
    QStringList faults;
    for (const QWidget* widget : window.findChildren<QWidget*>())
        if (const QString fault =
                widget->isVisible() && !widget->isWindow() ? faultOf(*widget) : QString();
            !fault.isEmpty())
            faults << QString("%1 %2 %3 %4")
                          .arg(widget->metaObject()->className(), widget->objectName(),
                               widget->property("text").toString().left(30), fault);
    return faults;
}

} // namespace

class LayoutTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void nothingIsClippedInAnyTabOrLesson_data() {
        QTest::addColumn<QSize>("size");
        QTest::newRow("1366 x 768") << QSize(1366, 768);
        QTest::newRow("1024 x 600") << QSize(1024, 600);
    }

    void nothingIsClippedInAnyTabOrLesson() {
        QFETCH(QSize, size);
        Driver driver;
        driver.window.resize(size);
        QStringList faults;
        const auto check = [&](const QString& where) {
            layOut(driver);
            if (driver.window.size() != size)
                faults << QString("%1: the window is %2 x %3")
                              .arg(where)
                              .arg(driver.window.width())
                              .arg(driver.window.height());
            for (const QString& fault : clippedIn(driver.window))
                faults << where + ": " + fault;
        };
        for (const Lesson& lesson : lessons()) {
            driver.window.documents().openLesson(lesson);
            driver.simulation().setPlaying(false);
            check(QString::fromStdString(lesson.name));
        }
        for (const QString settings :
             {"", "model = 'acoustics'",
              "model = 'acoustics'\ndomain = 'disc'\nnx = 8\ncompare.nx = 12"}) {
            driver.openText(
                "tabs.toml",
                "text = 'A lesson.'\nsteps = 2\nview = { inspect = true, resume = true }\n"
                "event = [{ step = 0, probe = [0.4, 0.3], profile = [[0, 0.3], [0.8, 0.3]] }]\n" +
                    settings.toStdString());
            driver.trigger("converge");
            Driver::waitFor(
                [&] { return driver.find<ConvergencePage>("convergencePage").rows().size() == 4; });
            for (const PlotPlace place : {PlotPlace::Below, PlotPlace::Beside, PlotPlace::Alone})
                for (int panel = 0; panel < std::ssize(panelNames); ++panel) {
                    driver.window.view().set(&ViewSettings::plotPlace, place);
                    driver.window.view().set(&ViewSettings::panel, static_cast<Panel>(panel));
                    check(QString("%1 %2 (%3)")
                              .arg(panelNames[panel].data(),
                                   plotPlaceNames[static_cast<int>(place)].data(),
                                   settings.simplified()));
                }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
    }

    void theSpaceGoesToWhatIsLookedAt() {
        Driver driver;
        driver.window.resize(1366, 768);
        driver.openText(
            "lesson.toml",
            "text = '[Look](set:panel=spectrum&plot_place=alone&side_panel=false)'\nview.panel = "
            "'spectrum'");
        layOut(driver);
        auto& circle = driver.find<Plot>("eigenvalues");
        const auto diameter = [&] {
            return circle.toPixels({1, 0}).x() - circle.toPixels({-1, 0}).x();
        };
        QCOMPARE(driver.window.findChild<PlotTabs*>()->plots().size(), 1);
        QVERIFY2(diameter() > 130, qPrintable(QString::number(diameter())));

        auto& text = driver.find<LessonText>("lesson.text");
        Q_EMIT text.chosen(text.addresses().front());
        layOut(driver);
        QVERIFY(!driver.fieldView().isVisible() && !driver.find("sidePanel").isVisible());
        QVERIFY(diameter() > 400);
        driver.trigger("plots.beside");
        layOut(driver);
        QVERIFY(driver.fieldView().mapToGlobal(driver.fieldView().rect().topRight()).x() <
                circle.mapToGlobal(QPoint()).x());
        driver.click("sideHandle");
        QVERIFY(driver.find("sidePanel").isVisible());
    }

    void aPresentationGivesTheFieldMostOfTheScreen() {
        Driver driver;
        driver.openText(
            "talk.toml",
            "text = '[One](set:s_j=1.2), [the web](https://example.org) and [two](set:s_j=2.2).'");
        driver.trigger("present");
        driver.window.resize(1920, 1080);
        layOut(driver);
        const auto areaOf = [](const QWidget& widget) {
            return 1.0 * widget.width() * widget.height();
        };
        QVERIFY(areaOf(driver.fieldView()) > 0.6 * areaOf(driver.window));
        for (const char* part : {"play", "clock", "equation", "light"})
            QVERIFY(driver.find(QString("presentation.") + part).isVisible());
        QVERIFY2(clippedIn(driver.window).isEmpty(),
                 qPrintable(clippedIn(driver.window).join('\n')));
        QVERIFY(driver.find("presentationHint").isVisible());
        QVERIFY(
            QSignalSpy(&driver.find<PresentationBar>("presentationBar"), &PresentationBar::hintGone)
                .wait(60'000));
        QVERIFY(!driver.find("presentationHint").isVisible());

        for (const auto& [key, rate] :
             {std::pair("presentNext", 1.2), std::pair("presentNext", 2.2),
              std::pair("presentPrevious", 1.2)}) {
            driver.trigger(key);
            layOut(driver);
            QCOMPARE(driver.frame().equation.parameters.sJ, rate);
            QCOMPARE(driver.find<QLabel>("presentation.light").text().contains("● stable"),
                     rate < 2);
        }
        QCOMPARE(driver.find<QAction>("presentNext").shortcut(), QKeySequence(Qt::Key_PageDown));
        driver.trigger("leavePresentation");
        QVERIFY(driver.find("sidePanel").isVisible() && driver.find("tabs").isVisible());
    }

    void aMessageCoversNoTitle() {
        Driver driver(parseCase("view.split = true\ncompare.nx = 10"));
        driver.window.resize(1024, 600);
        layOut(driver);
        Banner& banner = driver.window.banner();
        for (const int words : {3, 150}) {
            banner.showMessage(Banner::Kind::Warning, QString("Word ").repeated(words));
            const QRect covered(driver.fieldView().mapFromGlobal(banner.mapToGlobal(QPoint())),
                                banner.size());
            for (const RenderState* run : driver.fieldView().renderState().runs())
                for (const Pane& pane : run->layout.panes())
                    QVERIFY(!pane.title.intersects(covered));
        }
    }

    void theSlidersStayPutWhenTheModelChanges() {
        Driver driver;
        const QPoint before = driver.find("nx.slider").mapToGlobal(QPoint());
        driver.click("model.acoustics");
        layOut(driver);
        QCOMPARE(driver.find("nx.slider").mapToGlobal(QPoint()), before);
    }

    void aStepOrATimeCanBeTyped() {
        Driver driver;
        for (const auto& [box, text, step] :
             {std::tuple("goTo.step", "300", 300), std::tuple("goTo.time", "1/sqrt(3)", 20)}) {
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
            QTest::mouseClick(&driver.find("clock"), Qt::LeftButton);
            driver.find<QLineEdit>(box).selectAll();
            QTest::keyClicks(&driver.find(box), text);
            driver.acceptDialog();
            driver.settle();
            QCOMPARE(driver.frame().step, step);
        }
    }

    void oneDragLeavesOneMark() {
        Driver driver;
        for (int drag = 0; drag < 2; ++drag) {
            const Gesture gesture = driver.simulation().newGesture();
            for (int move = 0; move < 4; ++move) {
                driver.advance(40);
                driver.simulation().adjust(
                    Settings().set(Key::SJ, 1.1 + 0.1 * move).set(Key::SE, 1.5 + 0.1 * move),
                    gesture);
            }
        }
        layOut(driver);
        QCOMPARE(driver.find<Plot>("error").chart().marks.size(), 2U);
    }
};

REGISTER_TEST(LayoutTest)
#include "LayoutTest.moc"
