#include "core/casefile/CaseFile.h"
#include "core/state/CellFields.h"
#include "core/study/CollisionKind.h"
#include "core/study/EdgeFlux.h"
#include "core/study/RandomWalk.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

class ParticlesAndFluxTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void particlesAverageToTheScheme() {
        for (const std::string lattice : {"triangles", "squares", "hexagons"}) {
            Run run(
                parseCase("nx = 5\ns_j = 1\ns_e = 1\nalpha = -0.5\nrho = 'x < 0.4'\nlattice = '" +
                          lattice + "'"));
            constexpr int count = 200'000;
            RandomWalk walk(run, count);
            for (int step = 0; step < 6; ++step)
                walk.advance();
            run.advance(6);
            const auto fields = run.fields();
            double total = 0;
            fields->forEachLiveCell([&](CellId cell) { total += fields->momentsAt(cell).rho; });
            fields->forEachLiveCell([&](CellId cell) {
                const double expected = count * fields->momentsAt(cell).rho / total;
                const auto found =
                    std::ranges::count(walk.particles(), cell, &RandomWalk::Particle::cell);
                QVERIFY(std::abs(static_cast<double>(found) - expected) <=
                        5 * std::sqrt(expected + 1));
            });
        }
        VERIFY_CONTAINS(refusalOf<InputError>([] { RandomWalk(Run(parseCase("rho = '-1'")), 1); }),
                        "above 0");
    }

    void theFluxObeysTheLessonsRule() {
        for (const std::string lattice : {"triangles", "squares", "hexagons"})
            for (const double sJ : {0.4, 1.0, 1.7}) {
                Case experiment = parseCase("lattice = '" + lattice + "'");
                experiment.settings.set(Key::SJ, sJ).set(Key::SE, 2 - sJ);
                const std::vector<EdgeFlux> fluxes = fluxThroughEdge(experiment, {0.88, 0.25}, 60);
                for (std::size_t i = 1; i < fluxes.size(); ++i)
                    QVERIFY(std::abs(fluxes[i].flux - (1 - sJ) * fluxes[i - 1].flux -
                                     (2 - sJ) * fluxes[i - 1].drive) < 1e-15);
                QVERIFY(fluxes.back().flux > 0);
                if (lattice == "triangles")
                    QVERIFY(std::abs(fluxes.back().flux / fluxes.back().settled.value() - 1) < 0.1);
            }
        QVERIFY(!fluxThroughEdge(parseCase("model = 'acoustics'"), {0.88, 0.25}, 1).back().settled);
    }

    void collisionsHaveTheirTextbookNames() {
        const auto kind = [](const std::string& toml) {
            return collisionKindOf(parseCase(toml).settings.equation());
        };
        QCOMPARE(kind("s_j = 1.3\ns_e = 1.3"), CollisionKind::Bgk);
        QCOMPARE(kind("s_j = 1.3\ns_e = 1"), CollisionKind::Trt);
        QCOMPARE(kind("lattice = 'squares'\ns_j = 1\ns_e = 1"), CollisionKind::Bgk);
        QCOMPARE(kind("lattice = 'squares'\ns_j = 1.3\ns_e = 0.7"), CollisionKind::Trt);
        QCOMPARE(kind("lattice = 'hexagons'\ns_j = 1.3\ns_e = 1.3"), CollisionKind::Mrt);
    }
};

REGISTER_TEST(ParticlesAndFluxTest)
#include "ParticlesAndFluxTest.moc"
