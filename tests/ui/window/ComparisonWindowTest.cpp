#include "core/casefile/CaseFile.h"
#include "core/export/RunFiles.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/charts/Plot.h"
#include "ui/document/DocumentController.h"
#include "ui/export/Exporter.h"
#include "ui/lessons/LinkDescription.h"
#include "ui/lessons/LinkHandler.h"
#include "ui/studies/ConvergencePage.h"
#include "ui/tabs/PlotTabs.h"

#include <QAction>
#include <QLabel>
#include <QTextDocument>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

QString textOf(Driver& driver, const QString& label) {
    QTextDocument text;
    text.setHtml(driver.find<QLabel>(label).text());
    return text.toPlainText().simplified();
}

const Chart& chartOf(Driver& driver, Panel panel, const QString& plot) {
    driver.window.view().set(&ViewSettings::panel, panel);
    driver.window.findChild<PlotTabs*>()->current()->flush();
    return driver.find<Plot>(plot).chart();
}

QStringList legendOf(const Chart& chart) {
    QStringList labels;
    for (const Chart::Curve& curve : chart.curves)
        if (!curve.label.isEmpty())
            labels << curve.label.section("  (", 0, 0);
    return labels;
}

QPoint inRunB(Driver& driver, Vec2 point) {
    const ViewLayout& layout = driver.fieldView().renderState().second.at(0).layout;
    return layout.toScreen(layout.panes().front(), point).toPoint();
}

} // namespace

class ComparisonWindowTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void oneButtonSplitsThePictureAndTheControlsMoveB() {
        Driver driver;
        driver.advance(20);
        driver.trigger("compare");
        QCOMPARE(driver.frame().step, 20);
        driver.click("compare.lattice.squares");
        driver.type("s_e.box", "1.2");
        const Frame& frame = driver.frame();
        QVERIFY(frame.experiment->compare ==
                Settings().set(Key::Lattice, Lattice::Squares).set(Key::SE, 1.2));
        QVERIFY(frame.equation == Settings().equation());
        QCOMPARE(frame.second->ownStep, 12);
        VERIFY_NEAR(*frame.second->equation.coefficient(), 1e-3, 1e-18);
        QCOMPARE(textOf(driver, "s_e.caption"), "of B (A: 1.9)");
        QCOMPARE(legendOf(chartOf(driver, Panel::Error, "error")).first(2),
                 QStringList({"A: triangles, s_e = 1.9", "B: squares, s_e = 1.2"}));

        const RenderState& a = driver.fieldView().renderState();
        const RenderState& b = a.second.at(0);
        QVERIFY(a.colourScales == b.colourScales);
        VERIFY_NEAR(length(a.layout.visible().low - b.layout.visible().low), 0, 1e-12);
        QVERIFY(a.layout.panes()[0].colourBar.isNull() && !b.layout.panes()[0].colourBar.isNull());

        driver.click("difference.s_e.drop");
        QCOMPARE(driver.frame().second->equation.parameters.sE, 1.9);
        driver.trigger("undo");
        QCOMPARE(driver.frame().second->equation.parameters.sE, 1.2);
        driver.trigger("compare");
        QVERIFY(!driver.frame().second && driver.fieldView().renderState().second.empty());
        QCOMPARE(textOf(driver, "s_e.caption"), "energy rate");
    }

    void switchingItLeavesAAloneAndRemembersB() {
        Driver driver;
        driver.advance(10);
        driver.simulation().act(Stroke{.radius = 0.1, .points = {{0.5, 0.5}}});
        driver.type("s_e.box", "1.2");
        driver.advance(10);
        const Case before = *driver.frame().experiment;
        driver.trigger("compare");
        driver.click("compare.lattice.squares");
        QVERIFY(firstCase(*driver.frame().experiment) == before);
        driver.trigger("compare");
        QVERIFY(*driver.frame().experiment == before);
        driver.trigger("compare");
        QCOMPARE(driver.frame().run(RunId::B).equation.lattice, Lattice::Squares);
    }

    void aWallOfBsOwnIsListedAndCanBeDropped() {
        const Case both = parseCase("domain = 'channel'\nboundary.right.walls = 'open'\n"
                                    "[compare.boundary.left]\nwalls = 'fixed'");
        Driver driver(both);
        QCOMPARE(textOf(driver, "difference.parts"), "B differs: left (fixed)");
        QCOMPARE(driver.frame().second->name, "B: left (fixed)");
        driver.click("difference.parts.drop");
        QVERIFY(driver.frame().second->experiment->settings.boundaries() ==
                both.settings.boundaries());
        driver.trigger("undo");
        driver.simulation().edit(Settings().set(Key::Domain, Domain::Hexagon));
        driver.settle();
        QCOMPARE(driver.frame().second->grid->domain(), Domain::Hexagon);
    }

    void slowMotionStepsTheInspectedRun() {
        Driver driver({.settings = {}, .compare = Settings().set(Key::Nx, 5.0)});
        driver.window.view().set(&ViewSettings::slowMotion, true);
        SlowMotion& slowMotion = driver.window.slowMotion();
        for (int step = 1; step <= 3; ++step) {
            slowMotion.enter(Phase::Swap);
            slowMotion.next();
            Driver::waitFor([&] { return slowMotion.phasePosition().phase == Phase::Incoming; });
            QCOMPARE(driver.frame().second->ownStep, step);
        }
    }

    void spectraAreComparedAtOneWave() {
        Driver driver({.settings = Settings().set(Key::Model, Model::Acoustics),
                       .compare = Settings().set(Key::Nx, 10.0).set(Key::SE, 2.0)});
        driver.simulation().tune({{Key::SE, 2}});
        driver.settle();
        driver.window.view().set(&ViewSettings::spectrumPlot, SpectrumPlot::Direction);
        const Chart& chart = chartOf(driver, Panel::Spectrum, "direction");
        QVERIFY(chart.curves.at(1).label.startsWith("B: n_x = 10"));
        VERIFY_NEAR(chart.curves.at(0).points.at(5).y, chart.curves.at(1).points.at(5).y, 1e-13);
    }

    void aSliderOnASaysWhetherBFollows() {
        Driver driver(parseCase("[compare]\ns_e = 1\nnx = 10"));
        driver.click("compare.run.a");
        QCOMPARE(textOf(driver, "s_e.caption"), "of A (B: 1)");
        QCOMPARE(textOf(driver, "alpha.caption"), "of A, and B follows");
        driver.advance(4);
        driver.type("s_e.box", "1.5");
        driver.type("alpha.box", "-2");
        QCOMPARE(driver.frame().step, 4);
        QCOMPARE(driver.frame().second->equation.parameters.sE, 1.0);
        QCOMPARE(driver.frame().second->equation.parameters.alpha, -2.0);

        QVERIFY(driver.frame().second->equation.parameters.sJ !=
                driver.frame().equation.parameters.sJ);
        driver.click("hold.rates");
        QCOMPARE(driver.frame().second->equation.parameters.sJ,
                 driver.frame().equation.parameters.sJ);
        QVERIFY(driver.frame().experiment->settings.has(Key::SJ));
    }

    void toolsActOnBothFromEitherPicture() {
        Driver driver(parseCase("rho = '0'\n[compare]\nlattice = 'squares'"));
        driver.advance(7);
        driver.trigger("tool.pulse");
        Driver::drag(driver.fieldView(), {inRunB(driver, {0.5, 0.5})});
        driver.trigger("tool.probe");
        Driver::drag(driver.fieldView(),
                     {inRunB(driver, {1.743, 0.5})}); // In the last square, beyond √3.
        driver.settle();
        QCOMPARE(driver.frame().instruments.probes.size(), 1U);
        for (const RunFrame* run : driver.frame().runs())
            QVERIFY(run->snapshot->valueAt(run->snapshot->layers[0], {0.5, 0.5}) > 0.7);
        driver.advance(10);
        QVERIFY(legendOf(chartOf(driver, Panel::Probes, "probes")).contains("B: squares"));
        QVERIFY(!driver.plottedCurve("probes", "probe1_b").empty());

        // Changing B keeps the pulse that was dropped on the way.
        driver.type("nx.box", "30");
        QVERIFY(driver.frame().second->snapshot->layers[0].largest > 0.1);
    }

    void theOtherRunIsStillShownAfterABlowUp() {
        for (const bool first : {true, false}) {
            Driver driver(parseCase(first ? "s_j = 2.3\n[compare]\ns_j = 1.9"
                                          : "s_j = 1.9\n[compare]\ns_j = 2.3"));
            driver.window.view().set(&ViewSettings::range, RangeRule::Auto);
            driver.advance(300);
            QCOMPARE(driver.frame().step, 300);
            QVERIFY(!driver.frame().diverged);
            QVERIFY(driver.message().startsWith(first ? "Run A blew up" : "Run B blew up"));
            QVERIFY(driver.fieldView().renderState().colourScales[0].range.high <= 1);
            QCOMPARE(driver.frame().run(first ? RunId::B : RunId::A).history->samples().back().step,
                     300);
        }
    }

    void itIsSavedExportedAndReopened() {
        Driver driver;
        driver.trigger("compare");
        driver.click("compare.lattice.hexagons");
        driver.advance(20);
        QVERIFY(driver.window.isWindowModified());
        const auto compare = driver.frame().experiment->compare;
        driver.window.documents().save(driver.file("both.toml"));
        Exporter& exporter = driver.window.exporter();
        driver.exportFigure("both.png", {800, 400});
        exporter.writeFields(driver.file("both.vtu"));
        exporter.writeHistory(driver.file("both.csv"));
        driver.settle();
        Driver::waitFor([&] { return !exporter.isBusy(); });
        QCOMPARE(readCsv(driver.file("both_b.csv")).back().number("step"), 12);
        for (const char* name : {"both.toml", "both.png", "both_b.vtu"}) {
            driver.trigger("new");
            QVERIFY(!driver.frame().second);
            driver.window.documents().open(driver.file(name));
            driver.settle();
            QVERIFY(driver.frame().experiment->compare == compare);
            QCOMPARE(driver.frame().step, 20);
        }
    }

    void linksCompare() {
        Driver driver;
        LinkHandler& links = *driver.window.findChild<LinkHandler*>();
        links.follow("set:compare=lattice=squares");
        driver.settle();
        const Case shown = *driver.frame().experiment;
        QCOMPARE(driver.frame().second->equation.lattice, Lattice::Squares);
        links.follow("set:s_e=1.1"); // A link names A's settings, whichever run the sliders move.
        driver.settle();
        QCOMPARE(driver.frame().equation.parameters.sE, 1.1);
        links.follow("set:compare=off");
        driver.settle();
        QVERIFY(!driver.frame().second);
        links.follow(shortestAddressOf(shown, {Case()}));
        driver.settle();
        QVERIFY(driver.frame().experiment->compare == shown.compare);
    }

    void theAnalysisShowsBothRuns() {
        Driver driver(
            parseCase("model = 'acoustics'\nlattice = 'squares'\n[compare]\nlattice = 'hexagons'"));
        QVERIFY(legendOf(chartOf(driver, Panel::Spectrum, "decay")).contains("B: hexagons"));
        QCOMPARE(driver.plottedCurve("eigenvalues", "scheme").size(), 5U);
        QCOMPARE(driver.plottedCurve("eigenvalues", "scheme_b").size(), 7U);
        QVERIFY(!driver.find("spectrum.naive").isVisible());
        driver.click("spectrum.direction");
        const auto spread = [&](const char* curve) {
            const auto [low, high] =
                std::ranges::minmax(driver.plottedCurve("direction", curve), {}, &Vec2::y);
            return high.y - low.y;
        };
        QVERIFY(spread("scheme") > 100 * spread("scheme_b"));

        driver.trigger("converge");
        Driver::waitFor([&] { return driver.plottedCurve("convergence", "jx_b").size() == 4; });
        QCOMPARE(driver.plottedCurve("convergence", "jx").size(), 4U);
    }

    void earlierRunsAreNamedFittedExportedAndDropped() {
        Driver driver(parseCase("s_j = 1.2"));
        driver.advance(200);
        driver.type("s_j.box", "1.9");
        driver.trigger("restart");
        driver.advance(10);
        driver.click("lattice.squares");
        driver.advance(5);
        const Chart& chart = chartOf(driver, Panel::Error, "error");
        QCOMPARE(legendOf(chart).sliced(1),
                 QStringList({"earlier: triangles, s_j = 1.2 → 1.9", "earlier: triangles"}));
        const Plot& plot = driver.find<Plot>("error");
        for (const Chart::Curve& curve : chart.curves)
            for (const Vec2 point : curve.points)
                QVERIFY(QRectF(plot.rect()).contains(plot.toPixels(point)));

        driver.exportFigure("error.csv", {.panels = {PlotKind::Error}});
        Driver::waitFor([&] { return !driver.window.exporter().isBusy(); });
        VERIFY_CONTAINS(contentsOf(driver.file("error.csv")), "\nrho_earlier2: triangles,");
        driver.openText("other.toml", "steps = 0");
        QVERIFY(driver.frame().previousRuns.empty());
    }
};

REGISTER_TEST(ComparisonWindowTest)
#include "ComparisonWindowTest.moc"
