#include "core/base/Parallel.h"
#include "core/case/Restart.h"
#include "core/casefile/CaseFile.h"
#include "core/state/CellFields.h"
#include "core/unstructured/UnstructuredGrid.h"
#include "tests/support/Checks.h"
#include "tests/support/MeshFiles.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

/// Of any moment, between the cells of two runs that lie at the same place.
double largestDifference(const Run& a, const Run& b) {
    const auto own = a.fields();
    const auto other = b.fields();
    double largest = 0;
    own->forEachLiveCell([&](CellId cell) {
        const Moments here = own->momentsAt(cell);
        const Moments there =
            other->momentsAt(other->grid().cellAt(own->grid().pointInside(cell)).value());
        largest = std::max({largest, std::abs(here.rho - there.rho), length(here.j - there.j),
                            std::abs(here.e - there.e)});
    });
    return largest;
}

std::vector<std::string> variedSettings() {
    const std::string start =
        "alpha = -0.5\ns_e = 1.5\nlambda = 2\nrho = 'x * y + 1'\njx = 'y'\njy = 'x * x'\n";
    return {start + "s_j = 1.2", start + "s_j = 0.7\nwalls = 'fixed'\nwall_value = 'x - y'",
            start + "model = 'acoustics'\nwalls = 'open'\nadmittance = 0.7\ncapacity = '2 + "
                    "x'\nconductivity = '1/(2 + x*y)'\nforcing = 'y'\nfrequency = 0.4"};
}

} // namespace

/// The scheme on meshes that are read from files.
class UnstructuredRunTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anEquilateralMeshIsThePapersLattice() {
        for (const std::string& settings : variedSettings()) {
            Run onFile(caseOn(equilateralMesh(9), settings));
            onFile.advance(60);
            const Run onLattice = runOf("domain = 'triangle'\nnx = 9\n" + settings, 60);
            QCOMPARE(onFile.liveCellCount(), onLattice.liveCellCount());
            VERIFY_NEAR(onFile.time(), onLattice.time(), 1e-13);
            VERIFY_NEAR(largestDifference(onFile, onLattice), 0, 1e-12);
        }
    }

    void aJoinActsAsAnyEdgeInside() {
        // Swapping the halves of the square moves its middle line to the join, and the join inside.
        const MeshParts parts = periodicMesh(8, 0.2, true);
        MeshParts swapped = parts;
        for (int j = 0; j <= 8; ++j)
            for (int i = 0; i <= 8; ++i)
                swapped.nodes[9 * j + i] =
                    parts.nodes[9 * j + (i + 4) % 8] + Vec2{i < 4 ? -0.5 : 0.5, 0};
        for (const std::string model : {"s_j = 1.3", "model = 'acoustics'"}) {
            const auto runOn = [&](const MeshParts& mesh, const std::string& x) {
                Run run(caseOn(
                    mesh, concatenated({model, "\ns_e = 1.6\nrho = 'sin(2*pi*(y + ", x,
                                        "))'\nconductivity = '0.6 + 0.3*sin(2*pi*", x, ")'"})));
                run.advance(80);
                return run;
            };
            const Run own = runOn(parts, "x");
            const Run other = runOn(swapped, "(x + 0.5)");
            QCOMPARE(own.liveCellCount(), other.liveCellCount());
            own.fields()->forEachLiveCell([&](CellId cell) {
                const Vec2 point = own.grid()->pointInside(cell);
                VERIFY_NEAR(densityAt(own, point),
                            densityAt(other, point + Vec2{point.x < 0.5 ? 0.5 : -0.5, 0}), 1e-12);
            });
        }
    }

    void aRuleOnEitherSidePartsAJoin() {
        const std::string toml = "s_j = 1.2\nrho = 'x'\n[boundary.left]\nwalls = 'fixed'";
        MeshParts parts = periodicMesh(6, 0.2, false);
        Run ruled(caseOn(parts, toml));
        QCOMPARE(asUnstructured(*ruled.grid())->meshReport().ruledPeriodicPairs, 6);
        parts.joins.clear();
        Run walled(caseOn(parts, toml));
        ruled.advance(30);
        walled.advance(30);
        QCOMPARE(largestDifference(ruled, walled), 0.0);
    }

    void squaresCutInTwoAreD2Q5() {
        // The channel of squares is 14 cells wide at nx = 8, and a start that is even about y = 0
        // and y = 1 makes its seam a mirror.
        MeshParts parts = squareMesh(14);
        for (Vec2& node : parts.nodes)
            node = 14.0 / 8 * node;
        parts.triangles.resize(std::size_t{2} * 14 * 8);
        parts.regionSetOf.resize(parts.triangles.size());
        for (const std::string model : {"s_j = 1.3", "model = 'acoustics'"}) {
            const std::string settings =
                model + "\ns_e = 1.6\nalpha = -0.5\nrho = 'x * x * cos(2*pi*y)'\njx = 'x'\n";
            Run onFile(caseOn(parts, settings));
            onFile.advance(60);
            QCOMPARE(asUnstructured(*onFile.grid())->meshReport().merges, 14 * 8);
            const Run onLattice =
                runOf("lattice = 'squares'\ndomain = 'channel'\nnx = 8\n" + settings, 60);
            QCOMPARE(onFile.liveCellCount(), onLattice.liveCellCount());
            VERIFY_NEAR(largestDifference(onFile, onLattice), 0, 1e-12);
        }
    }

    void randomMeshesKeepTheirMassAndNeverGainNorm() {
        Random random(11);
        std::int64_t flips = 0;
        std::int64_t splits = 0;
        std::int64_t merges = 0;
        for (unsigned seed = 0; seed < 60; ++seed) {
            MeshParts parts = squareMesh(random.whole(2, 12), random.real(0, 0.24), seed);
            const double shear = random.real(0, 3);
            for (Vec2& node : parts.nodes)
                node.x += seed % 3 == 0 ? shear * node.y : 0;
            Case experiment = caseOn(
                parts,
                std::string("rho = '1 + sin(40*x*y)'\njx = 'cos(31*y)'\n") +
                    (seed % 4 == 0 ? "region.east.capacity = 3\nconductivity = '1/(1 + y)'" : ""));
            Settings& settings = experiment.settings;
            settings.set(Key::Alpha, random.real(-2.9, 0.9)).set(Key::SE, random.real(0.05, 1.99));
            seed % 2 == 0 ? settings.set(Key::SJ, random.real(0.05, 1.99))
                          : settings.set(Key::Model, Model::Acoustics);
            Run run(experiment);
            const MeshReport& report = asUnstructured(*run.grid())->meshReport();
            flips += report.flips;
            splits += report.splits;
            merges += report.merges;
            VERIFY_NEAR(report.area, 1, 1e-13);
            const Totals first = run.fields()->totals();
            for (Totals before = first; run.step() < 100;) {
                run.advance(1);
                const Totals now = run.fields()->totals();
                VERIFY_NEAR(now.mass, first.mass, 1e-12);
                QVERIFY(now.norm.value() <= before.norm.value() * (1 + 1e-13));
                before = now;
            }
        }
        QVERIFY(flips > 100 && splits > 10 && merges > 100);
    }

    void scaleAndPositionChangeNothing() {
        const auto densities = [](double scale, Vec2 origin) {
            MeshParts parts = squareMesh(8, 0.2);
            for (Vec2& node : parts.nodes)
                node = origin + scale * node;
            Case experiment = caseOn(parts, "s_j = 1.2\neigenmode = 2\nwalls = 'fixed'");
            experiment.events = {{5, Pulse{origin + scale * Vec2{0.3, 0.6}, 0.2 * scale, 1}}};
            Run run(experiment);
            run.advance(20);
            return std::array{densityAt(run, origin + scale * Vec2{0.31, 0.43}),
                              run.time() / scale};
        };
        const std::array wanted = densities(1, {});
        for (const std::array found :
             {densities(1e-9, {}), densities(3000, {5e5, 5e6}), densities(1, {-700, 2})})
            for (const int i : {0, 1})
                VERIFY_NEAR(found[i], wanted[i], 1e-8);
    }

    void namedWallsAndRegionsGiveTheBrokenLine() {
        Run run(caseOn(squareMesh(8),
                       "s_j = 1\nrho = '0'\nboundary.left = { walls = 'fixed', wall_value = 1 }\n"
                       "boundary.2.walls = 'fixed'\nregion.east.conductivity = 0.25\nexact = 'x < "
                       "0.5 ? 1 - 0.4*x : 1.6*(1 - x)'"));
        run.advance(8000);
        VERIFY_NEAR(measure(run).error(Field::Rho)->linf, 0, 1e-11);
    }

    void aLineInsideIsAWallOnlyWithARule() {
        const auto beyond = [](const std::string& rule) {
            Run run(caseOn(squareMesh(8, 0.2), "s_j = 1\nrho = 'x < 0.25'\n" + rule));
            run.advance(300);
            return densityAt(run, {0.8, 0.5});
        };
        QVERIFY(beyond("") > 0.01);
        QCOMPARE(beyond("boundary.middle.walls = 'reflecting'"), 0.0);
    }

    void partsThatOnlyTouchAreReported() {
        MeshParts parts;
        parts.nodes = {{0, 0}, {1, 0}, {1, 1}, {1, 0}, {2, 0}, {1, 1}};
        parts.triangles = {{0, 1, 2}, {3, 4, 5}};
        VERIFY_CONTAINS(
            asUnstructured(*Run(caseOn(parts)).grid())->meshReport().sentences().front(),
            "touch without sharing their nodes, as at (1, 0.5)");
        QCOMPARE(
            asUnstructured(*Run(caseOn(squareMesh(6, 0.2))).grid())->meshReport().unjoinedEdges, 0);
    }

    void aRemeshedFileKeepsKappa() {
        const Case before = caseOn(squareMesh(4), "s_j = 1.2");
        const Settings finer =
            Settings().setMeshFile("finer.msh", caseOn(squareMesh(8)).settings.meshes().file);
        VERIFY_NEAR(rewoundWith(before, 0, {}, finer, Hold::Coefficient)
                        .settings.equation()
                        .coefficient()
                        .value(),
                    before.settings.equation().coefficient().value(), 1e-15);
    }

    void aNameThatTheMeshLacksIsRefusedWithThoseItHas() {
        const auto refusal = [](const char* toml) {
            return refusalOf<InputError>([&] { Run(caseOn(squareMesh(2), toml)); });
        };
        for (const char* name : {"inlet", "left", "right", "bottom", "top", "middle"})
            VERIFY_CONTAINS(refusal("boundary.inlet.walls = 'fixed'"), name);
        for (const char* name : {"core", "west", "east"})
            VERIFY_CONTAINS(refusal("region.core.capacity = 2"), name);
        VERIFY_CONTAINS(refusal("refine = 10"), "the limit is 3 million");
    }

    void theThinnestDrawnWallIsWatertight() {
        Random random(5);
        for (unsigned seed = 0; seed < 40; ++seed) {
            MeshParts parts = squareMesh(20, 0.24, seed);
            for (Vec2& node : parts.nodes)
                node.y =
                    std::pow(node.y, 1 + seed % 3 / 2.0); // Graded, with thin cells at the bottom.
            Case experiment = caseOn(parts, "model = 'acoustics'\nrho = 'x < 0.12'");
            experiment.events = {{0, Stroke{Brush::Draw,
                                            1e-9,
                                            {{random.real(0.3, 0.7), 0},
                                             {random.real(0.3, 0.7), 0.5},
                                             {random.real(0.3, 0.7), 1}}}}};
            Run run(experiment);
            run.advance(200);
            QVERIFY(densityAt(run, {0.2, 0.5}) != 0);
            QCOMPARE(densityAt(run, {0.9, 0.5}), 0.0);
        }
    }

    void theWorstCellSetsTheTimeStep() {
        MeshParts parts = equilateralMesh(9);
        Vec2& node = parts.nodes[3 * 10 + 3];
        node = node + 0.7 * (parts.nodes[3 * 10 + 4] - node);
        const Run run(caseOn(parts, "s_j = 1"));
        const MeshReport& report = asUnstructured(*run.grid())->meshReport();
        QVERIFY(length(report.worst - node) < 1.0 / 9);
        VERIFY_NEAR(report.medianDx, 1 / (9 * sqrt3), 1e-14);
        QVERIFY(report.dx < 0.8 * report.medianDx);
        QCOMPARE(run.equation().dt, report.dx);
    }

    void theBitsDependNeitherOnThreadsNorOnSlices() {
        const Case experiment =
            caseOn(squareMesh(30, 0.2),
                   "refine = 3\nmodel = 'acoustics'\nrho = 'sin(9*x*y)'\nwalls = 'fixed'");
        Run whole(experiment);
        whole.advance(21);
        setThreadCount(1);
        Run sliced(experiment);
        for (const int steps : {1, 2, 5, 13})
            sliced.advance(steps);
        setThreadCount(0);
        QCOMPARE(largestDifference(whole, sliced), 0.0);
    }
};

REGISTER_TEST(UnstructuredRunTest)
#include "UnstructuredRunTest.moc"
