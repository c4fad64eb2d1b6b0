#include "core/analysis/Spectrum.h"
#include "core/casefile/CaseFile.h"
#include "core/settings/ReadyStarts.h"
#include "core/state/CellFields.h"
#include "core/study/Convergence.h"
#include "core/study/Sweep.h"
#include "core/study/Theory.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

/// All that is built on the stepper, on squares and on hexagons.
class LatticeRunTest : public QObject {
    Q_OBJECT

    static Lattice lattice() {
        QFETCH_GLOBAL(int, number);
        return Lattice(number);
    }
    static std::string toml(const std::string& rest) {
        return "lattice = '" + std::string(nameOf(lattice())) + "'\n" + rest;
    }

private Q_SLOTS:
    void initTestCase_data() {
        QTest::addColumn<int>("number");
        QTest::newRow("squares") << int(Lattice::Squares);
        QTest::newRow("hexagons") << int(Lattice::Hexagons);
    }

    void theSpeedOfSoundVariesWithDirectionAsKnown() {
        const auto percent = [](Lattice cells) {
            Interval speeds{9, 0};
            for (int degrees = 0; degrees <= 90; degrees += 3) {
                const Vec2 k =
                    0.5 * Vec2{std::cos(degrees * pi / 180), std::sin(degrees * pi / 180)};
                const double speed =
                    propagationOf({Model::Acoustics, {1, -1, 0, 2}, 1, cells}, k).speed;
                speeds = {std::min(speeds.low, speed), std::max(speeds.high, speed)};
            }
            return 100 * speeds.width() / 0.5; // Of c₀.
        };
        const bool squares = lattice() == Lattice::Squares;
        VERIFY_NEAR(percent(lattice()), squares ? 0.52 : 0.001, squares ? 0.005 : 0.0005);
        VERIFY_NEAR(percent(Lattice::Triangles), 0.010, 0.0005);
    }

    void aPreparedModeDecaysAtItsEigenvalueFromTheFirstStep() {
        Run run =
            runOf(toml("start = 'prepared'\ns_j = 1.7\ns_e = 0.4\nlambda = 2\nmode = [2, 1]"));
        const Theory theory(run.equation(), modeWaveVector(run.experiment()->settings));
        QCOMPARE(theory.eigenvalues.size(), edgeNormals(lattice()).size() + 1);
        VERIFY_NEAR(measure(run).error(Field::Rho)->linf, 0, 1e-13);
        const double first = run.gauge()->amplitudeIn(*run.fields()).value();
        for (int step = 1; step <= 5; ++step) {
            run.advance(1);
            VERIFY_NEAR(run.gauge()->amplitudeIn(*run.fields()).value() / first,
                        std::exp(-theory.propagation.decay * run.time()), 1e-12);
        }
    }

    void preparedSoundKeepsItsStartAndHasNoTransient() {
        const std::string sound = "model = 'acoustics'\ns_e = 1.95\nlambda = 2\nrho = "
                                  "'sin(2*pi*y)'\njy = 'sin(2*pi*y)'\njx = 'cos(2*pi*y)'\n";
        Run run = runOf(toml(sound + "start = 'prepared'"));
        for (const Field field : {Field::Rho, Field::Jx, Field::Jy})
            VERIFY_NEAR(measure(run).error(field)->linf, 0, 1e-11);
        // The fast eigenvector alternates in sign, which a fourth difference in time brings out.
        const auto roughness = [](Run each) {
            double sum = 0;
            for (const double weight : {1, -4, 6, -4, 1}) {
                const Moments m = each.fields()->momentsAt({1, 1});
                sum += weight * (m.e - equilibriumEnergy(m.rho, each.parameters()));
                each.advance(1);
            }
            return std::abs(sum);
        };
        QVERIFY(roughness(run) < 1e-3 * roughness(runOf(toml(sound))));
    }

    void theEquivalentEquationIsRightToFourthOrder() {
        for (const Equation& equation :
             {Equation{Model::Diffusion, {1, -0.5, 1.3, 0.8}, 1, lattice()},
              Equation{Model::Acoustics, {1, -0.5, 0, 1.2}, 1, lattice()}}) {
            const EquivalentEquation equivalent = equivalentEquation(equation).value();
            VERIFY_NEAR(-equivalent.alpha[1]
                             .parts[0](equation.model == Model::Diffusion ? 0 : 1,
                                       equation.model == Model::Diffusion ? 0 : 1)
                             .real(),
                        equation.coefficient().value(), 1e-14);
            const auto gap = [&](double size) {
                const Vec2 k = size * Vec2{0.96, 0.28};
                const Propagation truth = propagationOf(equation, k);
                const Propagation told = equivalent.propagation(k);
                return std::hypot(truth.decay - told.decay, size * (truth.speed - told.speed));
            };
            QVERIFY(gap(0.2) / gap(0.1) > 30); // The fifth power of 2, nearly.
        }
        QVERIFY(!equivalentEquation({Model::Diffusion, {1, -1, 2, 1}, 1, lattice()}));
        VERIFY_CONTAINS(whyNoEquivalent({Model::Diffusion, {1, -1, 2, 1}, 1, lattice()}),
                        "s_j = 2");
    }

    void theSpectralRadiusIsTheLargestOverTheZone() {
        Random random(5);
        for (int trial = 0; trial < 30; ++trial) {
            const Parameters p{1, random.real(-3.3, 1.3), random.real(-0.1, 2.1),
                               random.real(-0.1, 2.1)};
            const double radius = spectralRadius(p, lattice());
            if (p.inStableRange())
                QVERIFY(isStableRadius(radius));
            for (int i = 0; i < 60; ++i)
                QVERIFY(std::abs(eigenvaluesAt(p, {random.real(-5, 5), random.real(-5, 5)},
                                               lattice())[0]) <= radius + 1e-6);
        }
        for (const Vec2 corner : zoneCorners(lattice()))
            VERIFY_NEAR(zoneReach((1 / length(corner)) * corner, lattice()), length(corner), 1e-14);
    }

    void pulsesAndTypedWavesConvergeAtSecondOrder() {
        Case experiment =
            parseCase(toml("model = 'acoustics'\ns_e = 2\nsteps = 20\n[[event]]\nstep = "
                           "4\npulse = [1.6, 0.3]\nwidth = 0.15"));
        experiment.settings.overlay(readyStart(ReadyStart::TravellingWave, Domain::Rectangle,
                                               experiment.settings.equation()));
        const auto rows = converge({experiment, {40, 80}, Hold::Rates});
        for (const Field field : {Field::Rho, Field::Jx, Field::JyAvg})
            VERIFY_NEAR(orderBetween(rows[0], rows[1], field).value(), 2, 0.2);
    }

    void everyDomainConverges() {
        for (const Domain domain : {Domain::Channel, Domain::Triangle, Domain::Hexagon})
            for (const WallKind walls : {WallKind::Reflecting, WallKind::Fixed}) {
                Case experiment = parseCase(toml("s_j = 1.2\ns_e = 1.2\nsteps = 24"));
                experiment.settings.set(Key::Domain, domain).set(Key::Walls, walls);
                const auto rows = converge({experiment, {20, 160}, Hold::Rates});
                const bool fits = lattice() == Lattice::Squares && domain == Domain::Channel;
                QVERIFY2(orderBetween(rows[0], rows[1], Field::Rho).value() > (fits ? 1.9 : 0.7),
                         formatCase(experiment).c_str());
            }
    }

    void aSweepIsManyRuns() {
        const SweepResult result =
            sweep({parseCase(toml("nx = 8")), {SweepAxis::parse("s_j=1:2.4:3")}});
        VERIFY_NEAR(result.at(1, 0).value,
                    measure(runOf(toml("nx = 8\ns_j = 1.7"), 8)).errors[0].linf, 1e-15);
        QVERIFY(runOf(toml("nx = 8\ns_j = 2.4"), 200).diverged());
    }

    void aThinWallIsWatertight() {
        Random random(6);
        for (int trial = 0; trial < 20; ++trial) {
            Case experiment = parseCase(toml("domain = 'channel'\ns_j = 0.5\nrho = 'x < 0.3'"));
            const double x = random.real(0.6, 1);
            experiment.events = {
                {0, Stroke{Brush::Draw, 0.001, {{x, 0}, {random.real(0.6, 1), 0.5}, {x, 1}}}}};
            Run run(experiment);
            run.advance(100);
            QCOMPARE(run.fields()->momentsAt(run.grid()->cellAt({1.2, 0.5}).value()).rho, 0.0);
            QVERIFY(run.fields()->momentsAt(run.grid()->cellAt({0.45, 0.5}).value()).rho > 0.01);
        }
    }

    void wallsAndPulsesAreAccountedFor() {
        Run run = runOf(toml("rho = '1 + x'"), 3);
        const double mass = run.fields()->totals().mass;
        run.act(Stroke{Brush::Draw, 0.1, {{0, 0}, {sqrt3, 1}}});
        run.advance(3);
        run.act(Pulse{{sqrt3, 0.5}, 0.1, 2});
        run.act(Stroke{Brush::Erase, 0.2, {{0.9, 0.5}}});
        run.advance(3);
        VERIFY_NEAR(run.fields()->totals().mass - run.massAdded(), mass, 1e-13);
        VERIFY_CONTAINS(refusalOf<InputError>([&] {
                            run.act(Stroke{Brush::Draw, 2, {{1, 0.5}}});
                        }),
                        "whole domain");
    }

    void aDomainWithoutCellsIsRefused() {
        VERIFY_CONTAINS(refusalOf<InputError>(
                            [] { runOf("lattice = 'hexagons'\ndomain = 'triangle'\nnx = 2"); }),
                        "no hexagons fit");
        for (const std::string domain : {"rectangle", "channel", "triangle", "hexagon"})
            QVERIFY(std::isfinite(
                measure(runOf(toml("nx = 3\ndomain = '" + domain + "'"), 3)).errors[0].linf));
    }
};

REGISTER_TEST(LatticeRunTest)
#include "LatticeRunTest.moc"
