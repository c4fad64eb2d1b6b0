#include "tests/ui/Driver.h"
#include "ui/charts/Plot.h"
#include "ui/document/DocumentController.h"
#include "ui/document/ViewModel.h"
#include "ui/figure/FigureRenderer.h"
#include "ui/tabs/PlotPage.h"
#include "ui/tabs/PlotTabs.h"
#include "ui/widgets/FileDialogs.h"

#include <QSlider>
#include <QTabBar>

#include <bit>

using namespace d2t4;

namespace {

void use(Driver& driver, const QString& tool, const std::vector<Vec2>& points) {
    driver.click("tool." + tool + ".button");
    std::vector<QPoint> path;
    path.reserve(points.size());
    for (const Vec2 point : points)
        path.push_back(driver.onScreen(point));
    Driver::drag(driver.fieldView(), path);
    driver.settle();
}

std::shared_ptr<const Run> runOf(Driver& driver) {
    std::shared_ptr<const Run> run;
    driver.simulation().copyRun([&run](std::shared_ptr<const Run> copy) { run = std::move(copy); });
    Driver::waitFor([&run] { return run != nullptr; });
    return run;
}

std::vector<std::uint64_t> bitsOf(const Run& run) {
    std::vector<std::uint64_t> bits;
    run.mesh().forEachCell([&](Cell cell) {
        if (run.state().region().isLive(cell))
            for (const double population : run.state().at(cell))
                bits.push_back(std::bit_cast<std::uint64_t>(population));
    });
    return bits;
}

PlotTabs& tabsOf(Driver& driver) {
    return *driver.window.findChild<PlotTabs*>();
}

/// The rows of an exported table, without its header.
QList<QByteArrayList> exportedRows(Driver& driver, const QString& subject) {
    const Path path = driver.file(subject + ".csv");
    driver.trigger("export." + subject);
    driver.chooseFile(path);
    QFile file(fromPath(path));
    QList<QByteArrayList> rows;
    if (file.open(QIODevice::ReadOnly))
        while (!file.atEnd())
            rows << file.readLine().trimmed().split(',');
    return rows.mid(1);
}

} // namespace

class ToolsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aSavedExperimentReopensBitForBit() {
        Driver driver;
        driver.trigger("play");
        Driver::waitFor([&] { return driver.frame().step >= 2; });
        use(driver, "wall", {{0.8, 0.1}, {0.85, 0.5}, {0.8, 0.9}});
        const std::int64_t open = driver.frame().openCells;
        QVERIFY(open < 1600);
        use(driver, "eraser", {{0.7, 0.5}, {1, 0.5}});
        QVERIFY(driver.frame().openCells > open && driver.frame().openCells < 1600);
        use(driver, "pulse", {{0.4, 0.5}});
        use(driver, "probe", {{1.2, 0.5}});
        use(driver, "profile", {{0.1, 0.3}, {1.6, 0.6}});
        driver.dragSlider("s_j.slider", 0.75, 0.4);
        driver.advance(25);
        const auto before = runOf(driver);
        QCOMPARE(before->instruments().probes.size(), 1U);
        QVERIFY(before->instruments().profile);

        const Path path = driver.file("drawn.toml");
        driver.trigger("saveAs");
        driver.chooseFile(path);
        driver.trigger("new");
        QCOMPARE(driver.frame().openCells, 1600);
        driver.window.documents().open(path);
        driver.settle();
        const auto after = runOf(driver);
        QCOMPARE(after->step(), before->step());
        QVERIFY(after->experiment()->events == before->experiment()->events);
        QVERIFY(after->instruments() == before->instruments());
        QVERIFY(bitsOf(*after) == bitsOf(*before));
    }

    void aDragIsOneUndoAndClearingCanBeUndone() {
        Driver driver;
        use(driver, "wall", {{0.3, 0.2}, {0.6, 0.5}, {0.9, 0.2}});
        const std::int64_t open = driver.frame().openCells;
        QVERIFY(open < 1600);
        driver.trigger("clearDrawing");
        QVERIFY(driver.frame().experiment->events.empty());
        for (const std::int64_t triangles : {open, std::int64_t{1600}}) {
            driver.simulation().undo();
            driver.settle();
            QCOMPARE(driver.frame().openCells, triangles);
        }
    }

    void theButtonsDropEitherSignOrPan() {
        Driver driver;
        QVERIFY(!driver.find("toolSize").isVisible());
        use(driver, "pulse", {{0.4, 0.5}});
        auto& size = driver.find<QSlider>("toolSize");
        QVERIFY(size.isVisible());
        size.setValue(size.maximum());
        const QPoint at = driver.onScreen({1.2, 0.5});
        QTest::mouseClick(&driver.fieldView(), Qt::RightButton, {}, at);
        QTest::mousePress(&driver.fieldView(), Qt::MiddleButton, {}, at);
        QTest::mouseMove(&driver.fieldView(), at + QPoint(30, 0));
        QTest::mouseRelease(&driver.fieldView(), Qt::MiddleButton, {}, at + QPoint(30, 0));
        driver.settle();
        const auto& events = driver.frame().experiment->events;
        QCOMPARE(events.size(), 2U);
        const auto first = std::get<Pulse>(events[0].action);
        const auto second = std::get<Pulse>(events[1].action);
        QVERIFY(length(first.at - Vec2{0.4, 0.5}) < 0.01);
        QCOMPARE(first.amplitude, driver.fieldView().renderState().colourScales[0].range.high);
        QCOMPARE(second.amplitude, -first.amplitude);
        QCOMPARE(second.width, pulseWidthLimits.high);
        QVERIFY(driver.window.view().settings().pan.x < 0);
    }

    void instrumentsGetTabsAndTheirExportsReadBack() {
        Driver driver;
        auto& bar = driver.find<QTabBar>("tabs");
        QVERIFY(!bar.isTabVisible(static_cast<int>(Panel::Probes)) &&
                !bar.isTabVisible(static_cast<int>(Panel::Profile)));
        use(driver, "probe", {{0.5, 0.3}});
        QCOMPARE(tabsOf(driver).current()->objectName(), "probesPage");
        use(driver, "profile", {{0.1, 0.3}, {1.6, 0.6}});
        QCOMPARE(tabsOf(driver).current()->objectName(), "profilePage");
        driver.advance(10);
        const Run run = driver.replay();

        const auto probes = exportedRows(driver, "probes");
        const Reading reading = measure(run).probes.front();
        QCOMPARE(probes.size(), 11);
        QVERIFY(probes.back()[4].toDouble() == reading.computed.value().rho);
        QVERIFY(probes.back()[8].toDouble() == reading.exact.value().rho);

        const auto rows = exportedRows(driver, "profile");
        const auto profile = profileOf(run);
        QVERIFY(rows.size() > 30);
        QCOMPARE(rows.size(), std::ssize(profile));
        for (qsizetype i = 0; i < rows.size(); ++i) {
            QVERIFY(rows[i][0].toDouble() == profile[i].distance);
            QVERIFY(rows[i][3].toDouble() == profile[i].reading.computed.value().rho);
            QVERIFY(rows[i][7].toDouble() == profile[i].reading.exact.value().rho);
        }

        use(driver, "profile", {{1, 0.8}});
        use(driver, "probe", {{0.51, 0.3}});
        QVERIFY(driver.frame().instruments == Instruments{});
        QVERIFY(!bar.isTabVisible(static_cast<int>(Panel::Probes)) &&
                !bar.isTabVisible(static_cast<int>(Panel::Profile)));
        QCOMPARE(tabsOf(driver).current()->objectName(), "errorPage");
    }

    void exportedPicturesShowTheInstruments() {
        FigureRenderer renderer(OffscreenSurface::make(), {800, 500}, {});
        Run run({});
        const QImage bare = renderer.render(run);
        run.act(Probe{{0.5, 0.5}});
        const QImage probed = renderer.render(run);
        run.act(Profile{Segment{{0.2, 0.2}, {1.5, 0.3}}});
        QVERIFY(probed != bare);
        QVERIFY(renderer.render(run) != probed);
    }

    void aWallEndsTheErrorAndTheTotalsTakeOver() {
        Driver driver;
        driver.advance(10);
        use(driver, "wall", {{0.8, 0.2}, {0.8, 0.8}});
        driver.advance(10);
        const QList<Plot*> plots = tabsOf(driver).plots();
        QCOMPARE(plots.size(), 2);
        const auto& errors = plots[0]->chart().curves.front().points;
        QVERIFY(errors.front().y > 0 && std::isnan(errors.back().y));
        const Chart& totals = plots[1]->chart();
        QVERIFY(totals.note.startsWith("No exact solution"));
        QCOMPARE(totals.marks.back().label, "wall");
        QCOMPARE(totals.curves[1].points.back().y, measure(driver.replay()).totals.norm.value());

        driver.trigger("restart");
        Driver::waitFor([&] { return !driver.frame().history->samples().empty(); });
        QCOMPARE(tabsOf(driver).plots(), QList{plots[1]});
    }

    void aProbeInAWallAndASolidDomainGetASentence() {
        Driver driver;
        use(driver, "probe", {{0.8, 0.5}});
        use(driver, "wall", {{0.8, 0.2}, {0.8, 0.8}});
        driver.advance(1);
        QVERIFY(
            tabsOf(driver).plots().front()->chart().note.startsWith("Probe 1 is inside a wall"));
        use(driver, "probe", {{0.8, 0.3}});
        QVERIFY(driver.message().contains("inside a wall"));
        QCOMPARE(driver.frame().instruments.probes.size(), 1U);

        driver.click("tool.wall.button");
        auto& size = driver.find<QSlider>("toolSize");
        size.setValue(size.maximum());
        use(driver, "wall", {{0.05, 0.25}, {1.7, 0.25}, {1.7, 0.75}, {0.05, 0.75}});
        QVERIFY(driver.message().contains("solid"));
        QVERIFY(driver.frame().openCells > 0);
    }
};

REGISTER_TEST(ToolsTest)
#include "ToolsTest.moc"
