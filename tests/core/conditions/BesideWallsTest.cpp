#include "core/casefile/CaseFile.h"
#include "core/state/CellFields.h"
#include "tests/support/Checks.h"
#include "tests/support/MeshFiles.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

/// The largest |ρ| in the cells whose inside lies in a box.
double largestIn(const Run& run, const Box& box) {
    const auto fields = run.fields();
    double largest = 0;
    fields->forEachLiveCell([&](CellId cell) {
        if (box.contains(fields->grid().pointInside(cell)))
            largest = std::max(largest, std::abs(fields->momentsAt(cell).rho));
    });
    return largest;
}

double deliveredPower(const Run& run) {
    return run.massFromSources() / run.time();
}

/// Every kind of grid, each over the square from (0, 0) to (1, 1) at least.
std::vector<Case> emptyCases() {
    std::vector<Case> cases{caseOn(squareMesh(20, 0.2), "rho = '0'\ns_j = 1.2")};
    for (const std::string lattice : {"triangles", "squares", "hexagons"})
        for (const std::string domain :
             {"domain = 'channel'", "outline = [[0, 0], [1.2, 0], [1.2, 1], [0, 1]]"})
            cases.push_back(parseCase(
                concatenated({"rho = '0'\ns_j = 1.2\nlattice = '", lattice, "'\n", domain})));
    return cases;
}

const Stroke thinWall{Brush::Draw, 0.001, {{0.6, -0.1}, {0.6, 1.1}}};
const Box beyondWall{{0.6, 0}, {2, 1}};

} // namespace

class BesideWallsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aSourceGivesAllItsPowerOnItsOwnSide() {
        for (const Case& empty : emptyCases())
            for (const double x : {0.56, 0.585, 0.598})
                for (const bool isLine : {false, true})
                    for (const bool wallFirst : {true, false}) {
                        PlacedSource source{.at = {x, 0.47}};
                        if (isLine)
                            source.to = Vec2{x, 0.72};
                        Case experiment = empty;
                        experiment.events = {{0, thinWall}, {0, source}};
                        if (!wallFirst)
                            std::ranges::reverse(experiment.events);
                        Run run(experiment);
                        run.advance(10);
                        VERIFY_NEAR(deliveredPower(run), isLine ? 0.25 : 1, 1e-12);
                        QCOMPARE(largestIn(run, beyondWall), 0.0);
                    }
    }

    void aSourceKeepsItsPowerBesideEveryKindOfWall() {
        for (const std::string walls : {"reflecting", "fixed", "open"})
            for (const std::string place :
                 {"domain = 'disc'\nevent = [{step = 0, source = [0.6, 0.8]}]",
                  "domain = 'triangle'\nlattice = 'squares'\nevent = [{step = 0, source = [0.866, "
                  "0.3]}]",
                  "event = [{step = 0, wall = [[1, 0.2], [1, 0.8]]}, {step = 0, source = [0.955, "
                  "0.5]}]"})
                VERIFY_NEAR(deliveredPower(runOf(
                                concatenated({"rho = '0'\nwalls = '", walls, "'\n", place}), 5)),
                            1, 1e-12);
    }

    void aToneKeepsItsStrengthBesideAWall() {
        const std::string tone = "model = 'acoustics'\nrho = '0'\n"
                                 "[[event]]\nstep = 0\nsource = [0.955, 0.5]\nfrequency = 1\n";
        const double free = runOf(tone, 5).massFromSources();
        VERIFY_NEAR(
            runOf(tone + "[[event]]\nstep = 0\nwall = [[1, 0.2], [1, 0.8]]", 5).massFromSources(),
            free, 1e-12 * free);
    }

    void aLineGivesNothingWhereItIsBuried() {
        Run run =
            runOf("rho = '0'\nnx = 100\nevent = [{step = 0, source = [[0.5, 0.5], [1.5, 0.5]]},"
                  "{step = 0, wall = [[1, 0.2], [1, 0.8]], radius = 0.1}]",
                  2);
        VERIFY_NEAR(deliveredPower(run), 0.8, 0.01);
        const double before = run.massFromSources();
        run.act(Stroke{Brush::Erase, 0.2, {{1, 0.2}, {1, 0.8}}});
        run.advance(1);
        VERIFY_NEAR((run.massFromSources() - before) / run.equation().dt, 1, 1e-12);
    }

    void nothingCrossesASlotOrASeam() {
        const std::string slot =
            "outline = [[0, 0], [2, 0], [2, 2], [0, 2]]\nnx = 10\ns_j = 1.2\nrho = '0'\n"
            "holes = [[[0.995, 0.2], [1.005, 0.2], [1.005, 1.8], [0.995, 1.8]]]\n";
        const Run heated = runOf(slot + "event = [{step = 0, source = [0.98, 1]}]", 10);
        QCOMPARE(largestIn(heated, {{1, 0}, {2, 2}}), 0.0);
        VERIFY_NEAR(deliveredPower(heated), 1, 1e-12);
        const Run struck = runOf(slot + "event = [{step = 0, pulse = [0.98, 1], width = 0.08}]");
        QCOMPARE(largestIn(struck, {{1, 0}, {2, 2}}), 0.0);
        QVERIFY(largestIn(struck, {{0, 0}, {1, 2}}) > 0.5);

        const Run seam(caseOn(squareMesh(10),
                              "rho = '0'\nboundary.middle.walls = 'reflecting'\n"
                              "event = [{step = 0, pulse = [0.49, 0.5], width = 0.2}]"));
        QCOMPARE(largestIn(seam, {{0.5, 0}, {1, 1}}), 0.0);
    }

    void aPulseStopsAtAWallAndIsWholeBeforeIt() {
        const Pulse pulse{{0.55, 0.5}, 0.1};
        for (Case experiment : emptyCases()) {
            experiment.events = {{0, pulse}};
            const Run free(experiment);
            experiment.events = {{0, thinWall}, {0, pulse}};
            const Run walled(experiment);
            QCOMPARE(largestIn(walled, beyondWall), 0.0);
            for (const Vec2 at : {Vec2{0.51, 0.52}, Vec2{0.32, 0.61}})
                QCOMPARE(densityAt(walled, at), densityAt(free, at));
        }
    }

    void aPulseBendsRoundTheEndOfAWallAndOverThePeriodicSide() {
        const Run run = runOf("rho = '0'\nnx = 200\nevent = [{step = 0, wall = [[0.1, 0.2], [0.1, "
                              "0.5]], radius = 0.002},"
                              "{step = 0, pulse = [0.05, 0.45], width = 0.1}]");
        const auto gaussian = [](double way) { return std::exp(-way * way / 0.02); };
        const double roundTheEnd = length({0.05, 0.05}) + length({0.05, 0.05});
        // The hidden half of that way zigzags from cell to cell, and the wall is a cell thick.
        QVERIFY(Interval({gaussian(1.25 * roundTheEnd), gaussian(roundTheEnd)})
                    .contains(densityAt(run, {0.15, 0.45})));
        VERIFY_NEAR(densityAt(run, {sqrt3 - 0.05, 0.45}), gaussian(0.1), 0.02);
    }

    void aMeshsPeriodicEdgesAreNoWall() {
        const auto runWith = [](const std::string& event) {
            Run run(caseOn(periodicMesh(20, 0, true),
                           "rho = '0'\nevent = [{step = 0, " + event + "}]"));
            run.advance(1);
            return run;
        };
        VERIFY_NEAR(runWith("pulse = [0.02, 0.98], width = 0.1").fields()->totals().mass,
                    2 * pi * 0.01, 1e-9);
        VERIFY_NEAR(densityAt(runWith("source = [0, 0.5]"), {0.98, 0.52}),
                    densityAt(runWith("source = [0.5, 0.5]"), {0.48, 0.52}), 1e-12);
    }

    void aProbeOnAnyWallReadsTheNearestCellOnItsSide() {
        const Run onFile(
            caseOn(squareMesh(10), "rho = 'x'\nevent = [{step = 0, probe = [1.005, 0.55]}]"));
        VERIFY_NEAR(measure(onFile).probes.at(0).computed.value().rho, 0.95, 1e-12);
        for (const std::string lattice : {"triangles", "squares", "hexagons"}) {
            const std::string start = "rho = 'x'\nlattice = '" + lattice + "'\n";
            const auto readingIn = [&](const std::string& toml) {
                return measure(runOf(start + toml)).probes.at(0).computed;
            };
            VERIFY_NEAR(
                readingIn("domain = 'disc'\nevent = [{step = 0, probe = [0.6, 0.8]}]").value().rho,
                0.6, 0.06);
            VERIFY_NEAR(
                readingIn("domain = 'triangle'\nevent = [{step = 0, probe = [0.866, 0.31]}]")
                    .value()
                    .rho,
                0.866, 0.07);
            const std::string wall =
                "event = [{step = 0, wall = [[1, 0], [1, 1]], radius = 0.07}, {step = 0, probe = ";
            VERIFY_NEAR(readingIn(wall + "[0.93, 0.5]}]").value().rho, 0.9, 0.03);
            VERIFY_NEAR(readingIn(wall + "[1.07, 0.5]}]").value().rho, 1.1, 0.03);
            QVERIFY(!readingIn(wall + "[1, 0.5]}]"));
        }
    }

    /// A slab of K = 4 between a wall at 100 and one that is cooled with a = 3.
    void theAdviceForAFasterMediumKeepsTheAnswer() {
        VERIFY_CONTAINS(refusalOf<InputError>([] { runOf("conductivity = 4"); }),
                        "divide every admittance");
        const Run run = runOf("domain = 'channel'\nnx = 6\ns_j = 0.8\nrho = '0'\n"
                              "boundary.left = {walls = 'fixed', wall_value = 100}\n"
                              "boundary.right = {walls = 'open', admittance = '3/4'}",
                              8000);
        const double x = run.grid()->centre(PlacedCell::of(run.cellNear({1, 0.5}).value())).x;
        VERIFY_NEAR(densityAt(run, {1, 0.5}), 100 * (1 - x / (sqrt3 + 4.0 / 3)), 1e-6);
    }
};

REGISTER_TEST(BesideWallsTest)
#include "BesideWallsTest.moc"
