#include "core/analysis/Equivalent.h"
#include "tests/ui/Driver.h"
#include "ui/charts/Plot.h"
#include "ui/document/DocumentController.h"
#include "ui/studies/ConvergencePage.h"
#include "ui/studies/MapPage.h"
#include "ui/tabs/PlotTabs.h"
#include "ui/widgets/Controls.h"

#include <QComboBox>
#include <QFile>
#include <QLabel>
#include <QSignalSpy>
#include <QTest>

using namespace d2t4;

namespace {

Case studyOn(double nx, Model model = Model::Diffusion) {
    return {Settings().set(Key::Model, model).set(Key::Nx, nx)};
}

Task& taskOf(Driver& driver, const QString& page) {
    return *driver.find(page).findChild<Task*>();
}

void openStudy(Driver& driver, const QString& page) {
    driver.window.findChild<PlotTabs*>()->setCurrent(&driver.find<PlotPage>(page));
    driver.settle();
}

void finishStudy(Driver& driver, const QString& page) {
    driver.settle();
    driver.find<PlotPage>(page).flush();
    Driver::waitFor([&] { return !taskOf(driver, page).isRunning(); });
}

void dragOnMap(Driver& driver, const std::vector<Vec2>& points) {
    const Plot& plot = driver.find<Plot>("map");
    std::vector<QPoint> path(points.size());
    std::transform(points.begin(), points.end(), path.begin(),
                   [&](Vec2 point) { return plot.toPixels(point).toPoint(); });
    Driver::drag(*plot.findChild<QWidget*>(), path);
    driver.settle();
}

} // namespace

class StudiesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aClickOnTheMapMovesTheSlidersAndKeepsTheMap() {
        Driver driver(studyOn(10));
        openStudy(driver, "mapPage");
        finishStudy(driver, "mapPage");
        const Chart::Heat heat = driver.find<Plot>("map").chart().heat.value();
        QCOMPARE(heat.values.size(), 64U * 64U);
        QCOMPARE(heat.flagOf(*heat.cellAt({1, 1})), Chart::Heat::Flag::None);
        QVERIFY(heat.flagOf(*heat.cellAt({2.08, 1})) != Chart::Heat::Flag::None);
        const Parameters before = driver.frame().equation.parameters;
        const QSignalSpy sweeps(&taskOf(driver, "mapPage"), &Task::finished);

        dragOnMap(driver, {{1.2, 0.7}});
        QVERIFY(std::abs(driver.find<Slider>("s_j.slider").value() - 1200) < 20);
        QVERIFY(std::abs(driver.find<Slider>("s_e.slider").value() - 700) < 20);
        const Parameters clicked = driver.frame().equation.parameters;
        dragOnMap(driver, {{0.5, 0.5}, {0.8, 1}, {1, 1.5}});
        finishStudy(driver, "mapPage");
        QCOMPARE(sweeps.count(), 0);
        for (const Parameters& expected : {clicked, before}) {
            driver.simulation().undo();
            driver.settle();
            QCOMPARE(driver.frame().equation.parameters, expected);
        }
        driver.type("alpha.box", "-2");
        finishStudy(driver, "mapPage");
        QCOMPARE(sweeps.count(), 1);
    }

    void theQuarticSwitchTiesTheEnergyRate() {
        Driver driver(studyOn(10));
        openStudy(driver, "mapPage");
        driver.click("quartic");
        openStudy(driver, "errorPage");
        driver.type("s_j.box", "1.2");
        driver.settle();
        QCOMPARE(driver.frame().equation.parameters.sE, quarticRate(1.2, -1).value());
        QVERIFY(!driver.find("s_e.slider").isEnabled());
        driver.window.documents().openCase(studyOn(10), {});
        driver.settle();
        QVERIFY(driver.find("s_e.slider").isEnabled());
    }

    void aMapCanBeCancelledOrRefused() {
        Driver driver(studyOn(200));
        openStudy(driver, "mapPage");
        Driver::waitFor([&] { return driver.find("map.cancel").isVisible(); });
        driver.click("map.cancel");
        finishStudy(driver, "mapPage");
        QVERIFY(driver.find<QLabel>("map.sentence").text().contains("Cancelled"));
        driver.type("map.time", "1000");
        finishStudy(driver, "mapPage");
        QVERIFY(driver.find<QLabel>("map.sentence").text().contains("limit"));
    }

    void divergedCellsAreMarkedAndExported() {
        Driver driver(studyOn(4));
        openStudy(driver, "mapPage");
        driver.type("map.time", "100");
        finishStudy(driver, "mapPage");
        const Plot& plot = driver.find<Plot>("map");
        const Chart::Heat& heat = plot.chart().heat.value();
        QCOMPARE(heat.flagOf(*heat.cellAt({2.1, 2.1})), Chart::Heat::Flag::Diverged);
        QVERIFY(std::isfinite(heat.values[*heat.cellAt({1, 1})]));
        driver.trigger("export.plot0");
        driver.acceptFigure();
        driver.chooseFile(driver.file("map.csv"));
        QFile file(QString::fromStdString(driver.file("map.csv").string()));
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QByteArray csv = file.readAll();
        QVERIFY(csv.startsWith("curve,s_j,s_e,linf,flag\n"));
        QCOMPARE(csv.count("\nmap,"), 64 * 64);
        QVERIFY(csv.contains(",,diverged\n"));
    }

    void hiddenPagesDoNoWork() {
        Driver driver(studyOn(10));
        openStudy(driver, "convergencePage");
        driver.dragSlider("s_j.slider", 0.8, 0.5);
        driver.settle();
        for (const char* page : {"errorPage", "mapPage", "convergencePage"})
            QVERIFY(!taskOf(driver, page).isRunning());
        QVERIFY(driver.find<MapPage>("mapPage").result().cells.empty());
        QVERIFY(driver.plottedCurve("error", "rho_whole_run").empty());
    }

    void theWholeCurveIsThatOfARestart() {
        Driver driver(studyOn(10));
        driver.advance(12);
        driver.dragSlider("s_j.slider", 0.8, 0.5);
        finishStudy(driver, "errorPage");
        const std::vector<Vec2> whole = driver.plottedCurve("error", "rho_whole_run");
        QVERIFY(whole.size() >= 20);
        driver.simulation().restart();
        driver.settle();
        driver.advance(15);
        finishStudy(driver, "errorPage");
        QVERIFY(driver.plottedCurve("error", "rho_whole_run").empty());
        const Vec2 reached = driver.plottedCurve("error", "rho").back();
        QCOMPARE(whole[14].x, reached.x);
        QCOMPARE(whole[14].y, reached.y);
    }

    void oneClickGivesTheOrders() {
        Driver driver(studyOn(20, Model::Acoustics));
        openStudy(driver, "convergencePage");
        driver.click("convergence.run");
        finishStudy(driver, "convergencePage");
        const auto& rows = driver.find<ConvergencePage>("convergencePage").rows();
        QCOMPARE(rows.size(), 4U);
        QCOMPARE(std::lround(orderBetween(rows[2], rows[3], Field::Jx).value()), 1);
        QCOMPARE(std::lround(orderBetween(rows[1], rows[2], Field::JxAvg).value()), 2);
        QCOMPARE(driver.plottedCurve("convergence", "jx_avg").size(), 4U);
        const QLabel& sentence = driver.find<QLabel>("convergence.sentence");
        QVERIFY(!sentence.text().contains("earlier"));
        driver.type("s_e.box", "1.5");
        finishStudy(driver, "convergencePage");
        QVERIFY(sentence.text().contains("earlier"));
        driver.type("convergence.meshes", "10");
        QVERIFY(sentence.text().contains("different meshes"));
        QCOMPARE(rows.size(), 4U);
    }

    void aCancelledStudyKeepsItsRows() {
        Driver driver;
        openStudy(driver, "convergencePage");
        driver.type("convergence.meshes", "10, 20, 1200");
        const auto& rows = driver.find<ConvergencePage>("convergencePage").rows();
        Driver::waitFor(
            [&] { return rows.size() == 2 && driver.find("convergence.cancel").isVisible(); });
        driver.click("convergence.cancel");
        finishStudy(driver, "convergencePage");
        QCOMPARE(rows.size(), 2U);
    }

    void thePapersTableMarksTheKnownDifference() {
        Driver driver;
        openStudy(driver, "convergencePage");
        driver.find<QComboBox>("convergence.preset").setCurrentIndex(1);
        finishStudy(driver, "convergencePage");
        const QString table = driver.find<QLabel>("convergence.table").text();
        QCOMPARE(table.count("†"), 1);
        QVERIFY(table.contains("1.84e−3") && table.contains("2.56e−3") && !table.contains("≠"));
    }
};

REGISTER_TEST(StudiesTest)
#include "StudiesTest.moc"
