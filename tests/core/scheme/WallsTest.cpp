#include "tests/support/Checks.h"

#include <set>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

constexpr std::array allDomains{Domain::Rectangle, Domain::Channel, Domain::Triangle,
                                Domain::Hexagon};
constexpr std::array bothWalls{WallKind::Fixed, WallKind::Reflecting};
constexpr std::array bothModels{Model::Diffusion, Model::Acoustics};

Settings shaped(Domain domain, WallKind walls, Model model, int nx) {
    Settings settings;
    settings.set(Key::Domain, domain).set(Key::Walls, walls).set(Key::Model, model);
    return settings.set(Key::Nx, 1.0 * nx);
}

/// To one time on every mesh: nx²/2 steps of diffusion, or nx steps of sound.
Sample refined(Settings settings) {
    const int nx = settings.nx();
    const bool diffusion = settings.model() == Model::Diffusion;
    if (diffusion)
        settings.set(Key::SJ, 1.2).set(Key::SE, 1.2);
    else
        settings.set(Key::Zeta, 1e-4);
    Run run(Case{settings});
    run.advance(diffusion ? nx * nx / 2 : nx);
    return measure(run);
}

Stroke randomStroke(Random& random, Domain domain, Brush brush) {
    const Box box = boundsOf(domain);
    const Vec2 reach = box.centre() - box.low;
    Stroke stroke{brush, random.real(0.001, 0.06), {}};
    for (int count = random.whole(1, 3); count > 0; --count)
        stroke.points.push_back(box.centre() +
                                Vec2{random.real(-1, 1) * reach.x, random.real(-1, 1) * reach.y});
    return stroke;
}

/// The centres of the triangles that can be reached from one of them.
std::vector<Vec2> floodFrom(const Region& region, Cell start) {
    std::set<std::pair<int, int>> seen;
    std::vector<Vec2> centres;
    for (std::vector<Cell> open{start}; !open.empty();) {
        const Cell cell = open.back();
        open.pop_back();
        if (!seen.emplace(region.mesh().indexOf(cell.strip), cell.row).second)
            continue;
        centres.push_back(region.mesh().centre(cell));
        for (int j = 1; j <= 3; ++j)
            if (const auto other = region.neighbour(cell, j))
                open.push_back(*other);
    }
    return centres;
}

} // namespace

class WallsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void triangleGivesTheTable() {
        // From a separate implementation, for nx = 10, 20 and 40.
        constexpr std::array<std::array<double, 3>, 4> table{{{6.9114e-3, 1.6112e-3, 3.9426e-4},
                                                              {6.0078e-3, 1.5176e-3, 3.8043e-4},
                                                              {1.3548e-2, 3.5300e-3, 8.4331e-4},
                                                              {1.3514e-2, 3.3292e-3, 8.2645e-4}}};
        for (int row = 0; row < 4; ++row)
            for (int column = 0; column < 3; ++column) {
                const Sample sample = refined(shaped(Domain::Triangle, bothWalls[row % 2],
                                                     bothModels[row / 2], 10 << column));
                const double printed = table[row][column];
                VERIFY_NEAR(sample.error(Field::Rho).value().relative.value(), printed,
                            0.5e-4 * std::pow(10, std::floor(std::log10(printed))));
            }
    }

    void modesConvergeAtSecondOrder_data() {
        QTest::addColumn<int>("domain");
        QTest::addColumn<int>("walls");
        QTest::addColumn<int>("model");
        QTest::addColumn<int>("m");
        // Not mode 2,1: its sound ends on a crest, where the leading error of ρ vanishes.
        for (int domain = 1; domain < 4; ++domain)
            for (int variant = 0; variant < 8; ++variant)
                QTest::addRow("domain %d, walls %d, model %d, mode %d,1", domain, variant & 1,
                              variant >> 1 & 1, variant < 4 ? 1 : 3)
                    << domain << (variant & 1) << (variant >> 1 & 1) << (variant < 4 ? 1 : 3);
    }

    void modesConvergeAtSecondOrder() {
        QFETCH(int, domain);
        QFETCH(int, walls);
        QFETCH(int, model);
        QFETCH(int, m);
        const auto on = [&](int nx) {
            return refined(shaped(allDomains[domain], bothWalls[walls], bothModels[model], nx)
                               .set(Key::Mode, Mode{m, 1}));
        };
        const Sample coarse = on(20);
        const Sample fine = on(40);
        for (const Field field : measuredFields(bothModels[model])) {
            const double order =
                std::log2(coarse.error(field).value().linf / fine.error(field).value().linf);
            VERIFY_NEAR(order, field == Field::Jx || field == Field::Jy ? 1 : 2, 0.2);
        }
    }

    void fixedWallsHoldALinearSteadyState() {
        for (const std::string shape :
             {"domain = 'triangle'", "domain = 'hexagon'",
              "domain = 'hexagon'\nevent = [{step = 0, wall = [[0, 0], [0.3, 0.4]]}]"}) {
            const Run run = runOf("nx = 6\ns_j = 0.9\nalpha = -0.5\nwalls = 'fixed'\nrho = 0\n"
                                  "wall_value = '1 + 2*x - 3*y'\n" +
                                      shape,
                                  4000);
            run.state().region().forEachLiveCell([&](Cell cell) {
                const Vec2 at = run.mesh().centre(cell);
                VERIFY_NEAR(run.momentsAt(cell).rho, 1 + 2 * at.x - 3 * at.y, 1e-12);
            });
        }
    }

    void randomReflectingWallsKeepTheMassAndNeverRaiseTheNorm() {
        Random random(3);
        for (int trial = 0; trial < 32; ++trial) {
            const Domain domain = allDomains[trial % 4];
            const Model model = bothModels[trial / 4 % 2];
            Settings settings = shaped(domain, WallKind::Reflecting, model, random.whole(9, 16));
            settings.set(Key::Alpha, random.real(-2.9, 0.9)).set(Key::SE, random.real(0.05, 2));
            if (model == Model::Diffusion)
                settings.set(Key::SJ, random.real(0.05, 2));
            settings.set(Key::Rho, std::string("1 + noise(x, y, 1)"));
            Run run(Case{settings.set(Key::Jx, std::string("noise(x, y, 2)"))});
            const double mass = measure(run).totals.mass;
            double norm = measure(run).totals.norm.value();
            for (int step = 0; step < 60; ++step) {
                if (step % 10 == 0)
                    run.act(randomStroke(random, domain, step == 30 ? Brush::Erase : Brush::Draw));
                run.advance(1);
                const Totals totals = measure(run).totals;
                VERIFY_NEAR(totals.mass, mass + run.massAdded(), 1e-12);
                QVERIFY(totals.norm.value() <= norm * (1 + 1e-14));
                norm = totals.norm.value();
            }
            QVERIFY(run.state().region().liveCount() < run.mesh().cellCount());
        }
    }

    void thinWallIsWatertightOnAnyMesh() {
        Random random(4);
        for (int nx = 4; nx <= 60; ++nx) {
            const double angle = nx % 3 == 0 ? pi / 6 * random.whole(0, 11) : random.real(0, 7);
            const Vec2 normal{std::cos(angle), std::sin(angle)};
            const Vec2 along{-normal.y, normal.x};
            const Vec2 foot = (nx % 2 == 0 ? 0 : random.real(-0.1, 0.1)) * normal;
            const Mesh mesh(nx, Domain::Hexagon);
            const Region region =
                Region(mesh).painted({Brush::Draw, 0.001, {foot - 2 * along, foot + 2 * along}});
            const auto reached = floodFrom(region, mesh.cellAt(0.7 * normal).value());
            QVERIFY(std::ssize(reached) > mesh.cellCount() / 4);
            for (const Vec2 centre : reached)
                QVERIFY(dot(centre - foot, normal) > 0);
        }
    }

    void thinWallIsWatertightAtThePeriodicSeam() {
        Random random(5);
        for (int nx = 3; nx <= 60; ++nx) {
            const double x = random.real(0.6, 1.1);
            const Mesh mesh(nx, Domain::Channel);
            const Region region = Region(mesh).painted({Brush::Draw, 0.001, {{x, 0}, {x, 1}}});
            for (const Vec2 centre : floodFrom(region, mesh.cellAt({0.05, 0.5}).value()))
                QVERIFY(centre.x < x);
        }
    }

    void strokeCoversTheCentresWithinItsRadius() {
        Random random(6);
        const Mesh mesh(23, Domain::Hexagon);
        for (int trial = 0; trial < 30; ++trial) {
            const Vec2 a{random.real(-1, 1), random.real(-1, 1)};
            const Vec2 b{random.real(-1, 1), random.real(-1, 1)};
            Stroke stroke{Brush::Draw, random.real(0.02, 0.3), {a, b}};
            const Region region = Region(mesh).painted(stroke);
            mesh.forEachCell([&](Cell cell) {
                const Vec2 p = mesh.centre(cell) - a;
                const double share = std::clamp(dot(p, b - a) / dot(b - a, b - a), 0.0, 1.0);
                QCOMPARE(region.isLive(cell), length(p - share * (b - a)) > stroke.radius);
            });
            stroke.brush = Brush::Erase;
            QCOMPARE(region.painted(stroke).liveCount(), mesh.cellCount());
        }
    }
};

REGISTER_TEST(WallsTest)
#include "WallsTest.moc"
