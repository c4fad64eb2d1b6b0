#include "tests/ui/Driver.h"
#include "ui/charts/Plot.h"
#include "ui/document/DocumentController.h"
#include "ui/studies/ConvergencePage.h"
#include "ui/style/Theme.h"
#include "ui/tabs/PlotTabs.h"

#include <QAbstractButton>
#include <QAction>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMenuBar>
#include <QSettings>
#include <QSlider>
#include <QSplitter>
#include <QTabBar>
#include <QTextBrowser>

using namespace d2t4;

namespace {

PlotTabs& panelsOf(Driver& driver) {
    return *driver.window.findChild<PlotTabs*>();
}

void placeProbe(Driver& driver) {
    driver.trigger("tool.probe");
    Driver::drag(driver.fieldView(), {driver.onScreen({0.5, 0.3})});
    driver.settle();
}

bool lacksName(const QWidget* widget) {
    if (!widget->accessibleName().isEmpty() || widget->objectName().startsWith("qt_"))
        return false;
    // A tab bar's arrows and a box's clear button belong to a control that has a name.
    if (qobject_cast<QTabBar*>(widget->parent()) || qobject_cast<QLineEdit*>(widget->parent()))
        return false;
    if (const auto* button = qobject_cast<const QAbstractButton*>(widget))
        return button->text().isEmpty();
    return qobject_cast<const QSlider*>(widget) || qobject_cast<const QLineEdit*>(widget) ||
           qobject_cast<const QComboBox*>(widget) || qobject_cast<const QTabBar*>(widget) ||
           qobject_cast<const QTextEdit*>(widget) || qobject_cast<const Plot*>(widget) ||
           qobject_cast<const FieldView*>(widget);
}

} // namespace

class MainWindowTest : public QObject {
    Q_OBJECT

    QTemporaryDir settings_;

private Q_SLOTS:
    void initTestCase() {
        QSettings::setDefaultFormat(QSettings::IniFormat);
        QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, settings_.path());
    }

    void cleanup() {
        QSettings().clear();
        applyTheme(Theme::System);
    }

    void theTabsAndTheViewFollowEachOther() {
        Case experiment;
        experiment.view.panel = Panel::Equations;
        experiment.view.naive = true;
        experiment.view.averagedError = true;
        experiment.view.mapMeasure = SweepMeasure::Radius;
        Driver driver(experiment);
        QCOMPARE(panelsOf(driver).current()->objectName(), "theoryPage");
        for (const char* name :
             {"theory.naive", "spectrum.naive", "averaged", "map.measure.radius"})
            QVERIFY2(driver.find<QAbstractButton>(name).isChecked(), name);

        for (const char* name : {"theory.naive", "averaged", "map.measure.decay"})
            driver.find<QAbstractButton>(name).click();
        driver.find<QTabBar>("tabs").setCurrentIndex(1);
        const ViewSettings& view = driver.window.view().settings();
        QVERIFY(!view.naive && !view.averagedError);
        QVERIFY(!driver.find<QAbstractButton>("spectrum.naive").isChecked());
        QCOMPARE(view.mapMeasure, SweepMeasure::DecayRate);
        QCOMPARE(view.panel, Panel::Spectrum);
    }

    void aCaseKeepsItsPanelWhateverItOffers() {
        Driver driver;
        placeProbe(driver);
        QCOMPARE(driver.window.view().settings().panel, Panel::Probes);
        Case probed = *driver.frame().experiment;
        probed.view.inspect = true;
        for (const auto& [panel, page] : {std::pair(Panel::Equations, "theoryPage"),
                                          {Panel::Error, "errorPage"},
                                          {Panel::Probes, "probesPage"}}) {
            driver.window.documents().openCase(savedAt({}, 0, {}), {});
            driver.settle();
            probed.view.panel = panel;
            driver.window.documents().openCase(savedAt(probed, 0, probed.view), {});
            driver.settle();
            QCOMPARE(panelsOf(driver).current()->objectName(), page);
            QCOMPARE(driver.window.view().settings().panel, panel);
        }
    }

    void aStudyWaitsForTheCaseJustOpened() {
        Driver driver;
        Case quartic;
        quartic.settings.set(Key::SJ, 1.25).set(Key::SE, 1.25);
        driver.window.documents().openCase(savedAt(quartic, 0, {}), {});
        driver.trigger("converge_rates");
        auto& page = driver.find<ConvergencePage>("convergencePage");
        Driver::waitFor([&] { return page.rows().size() == 4; });
        QCOMPARE(panelsOf(driver).current(), &page);
        QVERIFY(std::abs(decayOrderBetween(page.rows()[1], page.rows()[2]).value_or(0) - 4) < 0.1);

        const QLabel& sentence = driver.find<QLabel>("convergence.sentence");
        driver.trigger("converge");
        QVERIFY(sentence.text().contains("leaves the quartic curve"));
        driver.simulation().setQuartic(true);
        driver.settle();
        page.flush();
        QVERIFY(driver.find<QAbstractButton>("convergence.hold.rates").isChecked());
        driver.trigger("paper_tables");
        Driver::waitFor([&] { return sentence.text().contains("Table 1"); });
    }

    void everyPageFitsBesideALesson() {
        Case experiment;
        experiment.settings.set(Key::Outline, std::string("0,0; 1.7,0; 1.7,1; 0,1"));
        experiment.view.inspect = true;
        Driver driver(experiment);
        placeProbe(driver);
        driver.trigger("tool.profile");
        Driver::drag(driver.fieldView(),
                     {driver.onScreen({0.1, 0.3}), driver.onScreen({1.5, 0.6})});
        driver.settle();
        PlotTabs& tabs = panelsOf(driver);
        tabs.setFixedWidth(730);
        QSet<PlotPage*> seen;
        for (std::size_t i = 0; i < panelNames.size(); ++i) {
            // The last two have a tab only while they are asked for.
            driver.trigger(i == 10 ? "showParticles" : i == 11 ? "showFlux" : "nextPlot");
            PlotPage* page = tabs.current();
            seen << page;
            const QWidget* switches = page->controls();
            QTRY_VERIFY2(switches->width() >= switches->sizeHint().width(),
                         qPrintable(page->objectName()));
            QVERIFY2(page->minimumSizeHint().width() <= 730, qPrintable(page->objectName()));
        }
        QCOMPARE(seen.size(), std::ssize(panelNames));
    }

    void aPresentationIsLargeAndBareAndKeepsItsKeys() {
        Driver driver;
        QTest::keyClick(&driver.fieldView(), Qt::Key_F5);
        driver.settle();
        QVERIFY(driver.window.isFullScreen() && !driver.window.menuBar()->isVisible());
        for (const char* name : {"transport", "viewBar", "toolStrip", "startFold", "summary"})
            QVERIFY2(!driver.find(name).isVisible(), name);
        driver.trigger("sidePanelShown");
        driver.trigger("plotsShown");
        for (const char* name : {"view", "error", "s_j.slider", "presentation.clock"})
            QVERIFY2(driver.find(name).isVisible() &&
                         PlotStyle::of(driver.find(name)).lineWidth > 1.2,
                     name);

        QTest::keyClick(&driver.fieldView(), Qt::Key_S);
        QTest::keyClick(&driver.fieldView(), Qt::Key_2);
        driver.settle();
        QCOMPARE(driver.frame().step, 1);
        QCOMPARE(driver.window.view().settings().field, Field::Jx);

        QTest::keyClicks(&driver.find("s_j.box"), "7");
        QTest::keyClick(&driver.find("s_j.box"), Qt::Key_Escape);
        QVERIFY(driver.window.isFullScreen());
        QTest::keyClick(&driver.fieldView(), Qt::Key_Escape);
        QVERIFY(!driver.window.isFullScreen() && driver.find("viewBar").isVisible());
        QCOMPARE(PlotStyle::of(driver.fieldView()).lineWidth, 1.0);
    }

    void helpListsEveryKeyAndCitesThePaper() {
        Driver driver;
        driver.trigger("shortcuts");
        const QString list = driver.find<QTextBrowser>("shortcuts.list").toPlainText();
        QSet<QKeySequence> taken;
        for (const QAction* action : driver.window.findChildren<QAction*>()) {
            if (action->shortcut().isEmpty())
                continue;
            QVERIFY2(list.contains(action->text().remove('&').remove(u'…')),
                     qPrintable(action->text()));
            for (const QKeySequence& keys : action->shortcuts()) {
                QVERIFY2(!taken.contains(keys), qPrintable(keys.toString()));
                taken << keys;
            }
        }
        QVERIFY(taken.size() > 30);
        driver.acceptDialog();
        driver.trigger("about");
        QVERIFY(driver.find<QLabel>("about.text").text().contains("Dubois and Pierre Lallemand"));
        QCOMPARE(driver.window.windowIcon().pixmap(256).width(), 256);
    }

    void everyControlHasAName() {
        Driver driver;
        driver.trigger(
            "tool.pulse"); // The size slider appears, and is named, with a tool that has a size.
        QStringList nameless;
        for (const QWidget* widget : driver.window.findChildren<QWidget*>())
            if (lacksName(widget))
                nameless << QString("%1 '%2' in %3")
                                .arg(widget->metaObject()->className(), widget->objectName(),
                                     widget->parent()->metaObject()->className());
        QVERIFY2(nameless.isEmpty(), qPrintable(nameless.join("; ")));
    }

    void theStatusLineFollowsTheThemeWhilePaused() {
        Driver user;
        applyTheme(Theme::Light);
        const QLabel& summary = user.find<QLabel>("summary");
        const QString light = summary.text();
        applyTheme(Theme::Dark);
        Driver::waitFor([&] { return summary.text() != light; });
        applyTheme(Theme::Light);
        Driver::waitFor([&] { return summary.text() == light; });
        applyTheme(Theme::System);
    }

    void theLayoutIsRememberedUntilReset() {
        QList<int> usual;
        QList<int> moved;
        {
            Driver first;
            auto& splitter = first.find<QSplitter>("splitter");
            usual = splitter.sizes();
            splitter.setSizes({1000, 1000});
            moved = splitter.sizes();
            first.click("startFold");
            first.trigger("theme.dark");
            first.window.close();
        }
        applyTheme(Theme::Light);
        QCOMPARE(MainWindow().size(), QSize(1366, 740));
        Driver second;
        auto& splitter = second.find<QSplitter>("splitter");
        QVERIFY(std::abs(splitter.sizes()[0] - moved[0]) <= 2 && moved != usual);
        QVERIFY(second.find<QAbstractButton>("startFold").isChecked());
        QVERIFY(PlotStyle::of(second.window).isDark());

        second.trigger("resetLayout");
        QVERIFY(splitter.sizes()[0] > 1.5 * splitter.sizes()[1]);
        QVERIFY(!second.find<QAbstractButton>("startFold").isChecked());
        QVERIFY(second.find<QAction>("theme.system").isChecked());
        QVERIFY(QSettings().allKeys().isEmpty());
    }
};

REGISTER_TEST(MainWindowTest)
#include "MainWindowTest.moc"
