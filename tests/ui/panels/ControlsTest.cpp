#include "tests/ui/Driver.h"
#include "ui/charts/Plot.h"
#include "ui/document/DocumentController.h"
#include "ui/tabs/PlotTabs.h"

#include <QLabel>
#include <QLineEdit>

using namespace d2t4;

namespace {

const Chart& errorChartOf(Driver& driver) {
    return driver.window.findChild<PlotTabs*>()->plots().front()->chart();
}

} // namespace

class ControlsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void opensPlayingThePapersCase() {
        Driver driver;
        driver.trigger("new");
        Driver::waitFor([&] { return driver.frame().step >= 3; });
        QVERIFY(driver.frame().playing);
        QCOMPARE(driver.frame().openCells, 1600);
        QCOMPARE(driver.frame().equation.coefficient().value(), 1e-3);
    }

    void aDraggedSliderChangesTheRunningSimulation() {
        Driver driver;
        driver.trigger("play");
        Driver::waitFor([&] { return driver.frame().step >= 2; });
        const std::uint64_t generation = driver.frame().generation;
        driver.dragSlider("s_j.slider", 0.75, 0.3);
        const std::int64_t step = driver.frame().step;
        Driver::waitFor([&] { return driver.frame().step >= step + 3; });
        driver.trigger("play");
        QCOMPARE(driver.frame().generation, generation);
        QVERIFY(std::abs(driver.frame().equation.parameters.sJ - 0.55) < 0.1);

        const Sample& shown = driver.frame().history->samples().back();
        Run changed(*driver.frame().experiment);
        Run unchanged({});
        changed.advance(shown.step);
        unchanged.advance(shown.step);
        QCOMPARE(shown.errors[0].linf, measure(changed).errors[0].linf);
        QVERIFY(shown.errors[0].linf != measure(unchanged).errors[0].linf);
        QVERIFY(errorChartOf(driver).marks.back().label.startsWith("s_j = 0."));
    }

    void aNewMeshHoldsWhatTheUserChose() {
        Driver driver;
        driver.advance(10);
        driver.type("nx.box", "40");
        QCOMPARE(driver.frame().step, 0);
        QCOMPARE(driver.frame().equation.coefficient().value(), 1e-3);
        const double rate = driver.frame().equation.parameters.sJ;
        driver.click("hold.rates");
        driver.dragSlider("nx.slider", 0.5, 0.2);
        QVERIFY(meshOf(driver.frame()).nx() < 10);
        QCOMPARE(driver.frame().equation.parameters.sJ, rate);
    }

    void earlierRunsStayUntilCleared() {
        Driver driver;
        driver.advance(10);
        driver.trigger("restart");
        QVERIFY(errorChartOf(driver).curves.front().stroke == Chart::Stroke::Thin);
        driver.click("clearEarlier");
        QCOMPARE(errorChartOf(driver).curves.size(), 1U);
    }

    void acousticsLocksTheMomentumRate() {
        Driver driver;
        driver.click("model.acoustics");
        QVERIFY(!driver.find("s_j.slider").isEnabled());
        driver.type("coefficient.box", "0,002");
        QCOMPARE(driver.frame().equation.coefficient().value(), 0.002);
        driver.trigger("step");
        QCOMPARE(driver.frame().step, 1);
        QVERIFY(errorChartOf(driver).curves.size() >= 3);
    }

    void badInputIsNamedAndChangesNothing() {
        Driver driver;
        const Equation before = driver.frame().equation;
        driver.type("s_e.box", "7");
        QVERIFY(driver.message().contains("sₑ must be"));
        driver.type("nx.box", "many");
        QVERIFY(driver.message().contains("nₓ must be"));
        QVERIFY(driver.frame().equation == before);
        QCOMPARE(driver.find<QLineEdit>("s_e.box").text(), "1.9");
    }

    void anInfiniteKappaIsSaidInWords() {
        Driver driver;
        driver.type("s_j.box", "0");
        driver.advance(3);
        QVERIFY(driver.find<QLabel>("equation.remark").text().contains("infinite"));
        QVERIFY(errorChartOf(driver).note.contains("infinite"));
    }

    void aBlowUpPausesAndOffersTheWayBack() {
        Driver driver;
        driver.advance(5);
        driver.type("alpha.box", "-3.3");
        driver.window.view().set(&ViewSettings::speed, speedLimits.high);
        driver.trigger("play");
        Driver::waitFor([&] { return driver.frame().diverged; });
        QVERIFY(!driver.frame().playing);
        QVERIFY(driver.message().contains("α = −3.3"));
        for (const double value : driver.frame().snapshot->layers[0].values)
            QVERIFY(std::isfinite(value));
        driver.click("banner.recover");
        QVERIFY(!driver.frame().diverged);
        QCOMPARE(driver.frame().equation.parameters.alpha, -1.0);
    }

    void closesCleanlyMidRun() {
        for (const double nx : {20.0, 1024.0}) {
            Driver driver;
            driver.window.view().set(&ViewSettings::speed, speedLimits.high);
            driver.trigger("play");
            Driver::waitFor([&] { return driver.frame().step > 0; });
            driver.simulation().edit(Settings().set(Key::Nx, nx));
            QVERIFY(driver.window.close());
        }
    }
};

REGISTER_TEST(ControlsTest)
#include "ControlsTest.moc"
