#include "tests/ui/Driver.h"
#include "ui/document/SlowMotion.h"
#include "ui/document/ViewModel.h"
#include "ui/figure/FigureRenderer.h"
#include "ui/inspector/WorksheetView.h"
#include "ui/tabs/PlotPage.h"

#include <QAction>

using namespace d2t4;

namespace {

/// A case from KEY=VALUE pairs, on a coarse mesh unless they say otherwise.
Case caseWith(std::initializer_list<std::pair<const char*, const char*>> pairs) {
    Case experiment;
    const Key nx = keyNamed("nx").value();
    experiment.settings.add(nx, declarationOf(nx).parse("4"));
    Settings more;
    for (const auto& [name, value] : pairs) {
        const Key key = keyNamed(name).value();
        more.add(key, declarationOf(key).parse(value));
    }
    experiment.settings.overlay(more);
    return experiment;
}

const ViewSettings& viewOf(Driver& driver) {
    return driver.fieldView().renderState().view;
}

Worksheet sheetOf(Driver& driver, const QString& name = "triangle.main") {
    driver.settle();
    driver.find<PlotPage>("triangle").flush();
    return driver.find<WorksheetView>(name).sheet();
}

QStringList lastColumn(const Worksheet& sheet) {
    QStringList column;
    for (const QStringList& row : sheet.rows)
        column << row.back();
    return column;
}

/// To the four decimals that are shown.
bool shows(const QStringList& texts, const std::array<double, 4>& values) {
    return std::ranges::equal(texts, values, [](QString text, double value) {
        bool isNumber = false;
        const double shown = text.replace(u'−', '-').toDouble(&isNumber);
        return isNumber && std::abs(shown - value) <= 0.501e-4;
    });
}

std::array<double, 4> listOf(const Moments& m) {
    return {m.rho, m.j.x, m.j.y, m.e};
}

/// What a triangle sent, read from where the stepper delivered it.
Populations deliveredFrom(const Run& after, Cell cell) {
    Populations sent{after.state().at(cell)[0]};
    for (int j = 1; j < 4; ++j)
        sent[j] = after.state().at(after.mesh().neighbour(cell, j).value())[j];
    return sent;
}

Run oneStepOn(Run run) {
    run.advance(1);
    return run;
}

Phase phaseOf(Driver& driver) {
    return driver.window.slowMotion().phasePosition().phase;
}

} // namespace

class InspectorTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theNumbersAreTheSteppers() {
        Driver driver(caseWith({{"s_j", "1.4"}, {"s_e", "0.7"}}));
        driver.advance(3);
        QVERIFY(!driver.find<PlotPage>("triangle").isAvailable());
        driver.click("tool.inspect.button");
        QVERIFY(driver.find("triangle").isVisible());
        const Run run = driver.replay();
        const Run after = oneStepOn(run);
        for (const Side side : {Side::Left, Side::Right}) {
            const Cell cell{{2, side}, 1};
            clickAt(driver, run.mesh().centre(cell));
            const Moments m = run.momentsAt(cell);
            const Populations sent = deliveredFrom(after, cell);
            const Worksheet moments = sheetOf(driver);
            QVERIFY(moments.heading.startsWith(side == Side::Left ? "Left" : "Right"));
            QVERIFY(shows(moments.rows[1].mid(1), listOf(m)));
            QVERIFY(shows(moments.rows[2].mid(1), {m.rho, 0, 0, -m.rho}));
            QVERIFY(shows(moments.rows[3].mid(1), listOf(momentsOf(sent, opposite(side), 1))));
            const Worksheet populations = sheetOf(driver, "triangle.extra");
            QVERIFY(shows(populations.rows[1].mid(1), run.state().at(cell)));
            QVERIFY(shows(populations.rows[2].mid(1), sent));
            QVERIFY(shows(populations.rows[3].mid(1), after.state().at(cell)));
        }
    }

    void thePhasesMakeOneStep() {
        Driver driver(caseWith({{"s_j", "1.4"}, {"s_e", "0.7"}}));
        driver.advance(2);
        const Run run = driver.replay();
        const Run after = oneStepOn(run);
        const Cell cell = run.mesh().cellAt(viewOf(driver).inspected).value();
        const Populations sent = deliveredFrom(after, cell);
        driver.trigger("slowMotion");
        for (const auto& expected : {run.state().at(cell), listOf(run.momentsAt(cell)),
                                     listOf(momentsOf(sent, opposite(cell.strip.side), 1)), sent,
                                     after.state().at(cell)}) {
            QCOMPARE(driver.frame().step, 2);
            QVERIFY(shows(lastColumn(sheetOf(driver)), expected));
            driver.click("phase.next.button");
        }
        QCOMPARE(driver.frame().step, 3);
        QCOMPARE(phaseOf(driver), Phase::Incoming);
        const auto& visible = driver.frame().snapshot->populations.visible;
        QVERIFY(std::ssize(visible) >= run.mesh().cellCount());
        for (const PopulationSnapshot::Placed& each : visible)
            QVERIFY(std::ranges::equal(
                each.inspection.incoming,
                after.state().at(asTriangles(*after.grid())->triangleOf(each.inspection.cell))));

        driver.trigger("phase.previous");
        QCOMPARE(driver.frame().step, 2);
        QCOMPARE(phaseOf(driver), Phase::Swap);
        driver.click("phase.auto.button");
        Driver::waitFor(
            [&] { return driver.frame().step == 3 && phaseOf(driver) == Phase::Moments; });
    }

    void slowMotionPausesAndZoomsUntilPlay() {
        Driver driver(caseWith({{"nx", "200"}}));
        driver.simulation().setPlaying(true);
        driver.trigger("slowMotion");
        QVERIFY(!driver.frame().playing);
        QVERIFY(viewOf(driver).zoom > 10);
        QVERIFY(!driver.frame().snapshot->populations.visible.empty());
        QVERIFY(
            driver.fieldView().renderState().layout.visible().contains(viewOf(driver).inspected));
        driver.simulation().setPlaying(true);
        driver.settle();
        QVERIFY(!viewOf(driver).slowMotion);
        QCOMPARE(viewOf(driver).zoom, 1.0);
    }

    void aWallShowsItsRule() {
        for (const bool fixed : {false, true}) {
            Case experiment =
                caseWith({{"domain", "triangle"}, {"walls", fixed ? "fixed" : "reflecting"}});
            experiment.view.inspect = true;
            experiment.view.inspected = {0.83, 0.12};
            Driver driver(experiment);
            QCOMPARE(sheetOf(driver).note,
                     fixed ? "Edge 1 is a wall fixed at 0: g_1 ← −f_1 + (α + 3) ρ_{wall}/6."
                           : "Edge 1 is a reflecting wall: g_1 ← f_1.");
            driver.trigger("slowMotion");
            driver.click("phase.swap");
            const Run after = oneStepOn(driver.replay());
            const Cell cell = after.mesh().cellAt(experiment.view.inspected).value();
            QVERIFY(sheetOf(driver).rows[1][1].contains("wall"));
            QVERIFY(shows(lastColumn(sheetOf(driver)), after.state().at(cell)));
            driver.window.view().set(&ViewSettings::inspected, {0.1, 0.4});
            QVERIFY(sheetOf(driver).rows.empty());
        }
    }

    void clicksAndKeysPickButDragsPan() {
        Driver driver(caseWith({}));
        const Mesh mesh = meshOf(driver.frame());
        const auto picked = [&] { return mesh.cellAt(viewOf(driver).inspected); };
        const Cell cell{{4, Side::Left}, 2};
        clickAt(driver, mesh.centre(cell));
        QVERIFY(!viewOf(driver).inspect);
        driver.trigger("tool.inspect");
        driver.trigger("tool.pan");
        clickAt(driver, mesh.centre(cell));
        QVERIFY(picked() == cell);
        QTest::keyClick(&driver.fieldView(), Qt::Key_Right, Qt::ShiftModifier);
        QVERIFY(picked() == across(cell, 1));
        QTest::keyClick(&driver.fieldView(), Qt::Key_Up, Qt::ShiftModifier);
        const Cell last = across(across(cell, 1), 3);
        QVERIFY(picked() == last);
        Driver::drag(driver.fieldView(),
                     {driver.onScreen({0.3, 0.3}), driver.onScreen({0.5, 0.3})});
        QVERIFY(picked() == last);
        driver.trigger("tool.inspect");
        driver.click("inspect.stop.button");
        QVERIFY(!driver.find("triangle").isVisible());
        QVERIFY(driver.find<QAction>("tool.pan").isChecked());
    }

    void overlaysChangeThePictureAndItsExport() {
        Driver driver(caseWith({}));
        const auto exported = [&] {
            return FigureRenderer(OffscreenSurface::make(), {640, 400},
                                  {.settings = {}, .view = viewOf(driver)})
                .render(driver.replay(), {});
        };
        const QImage plain = driver.fieldView().grab().toImage();
        const QImage plainExport = exported();
        for (const char* overlay : {"types", "bipoints", "path", "slowMotion"}) {
            driver.trigger(overlay);
            QVERIFY2(driver.fieldView().grab().toImage() != plain, overlay);
            QVERIFY2(exported() != plainExport, overlay);
            driver.trigger(overlay);
            QVERIFY2(exported() == plainExport, overlay);
        }
    }

    void thePathTurnsInEveryTriangle() {
        Driver driver(caseWith({{"nx", "8"}}));
        driver.trigger("path");
        const std::vector<Vec2>& path = driver.frame().snapshot->populations.path;
        const double dx = meshOf(driver.frame()).dx();
        QVERIFY(path.size() > 10);
        for (std::size_t i = 2; i < path.size(); ++i)
            QCOMPARE(dot(path[i] - path[i - 1], path[i - 1] - path[i - 2]), dx * dx / 2);
    }
};

REGISTER_TEST(InspectorTest)
#include "core/paper/State.h"

#include "InspectorTest.moc"
