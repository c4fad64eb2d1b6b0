#include "core/casefile/CaseFile.h"
#include "core/exact/Forcing.h"
#include "core/study/Convergence.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

Case forcedFromRest(int nx) {
    Case experiment = parseCase("rho = '0'\nforcing = 'cos(2*pi*x/Lx)*cos(2*pi*y)'");
    experiment.settings.set(Key::Nx, 1.0 * nx);
    return experiment;
}

double relativeErrorAfter(const Case& experiment, std::int64_t steps) {
    Run run(experiment);
    run.advance(steps);
    return measure(run).errors.at(0).relative.value();
}

/// One wave's ρ and J along k, by Runge and Kutta.
std::array<Complex, 2> integrated(double k, double frequency, const Equation& equation,
                                  Interval times) {
    using Pair = std::array<Complex, 2>;
    const double damping = equation.coefficient().value() * k * k;
    const auto slope = [&](double t, Pair u) {
        const double forcing = std::cos(2 * pi * frequency * t);
        if (equation.model == Model::Diffusion)
            return Pair{forcing - damping * u[0], 0};
        return Pair{forcing - Complex(0, k) * u[1],
                    -Complex(0, k) * equation.soundSpeedSquared() * u[0] - damping * u[1]};
    };
    const auto moved = [](Pair u, double by, Pair way) {
        return Pair{u[0] + by * way[0], u[1] + by * way[1]};
    };
    const int steps = 4000;
    const double h = times.width() / steps;
    Pair u{};
    for (int i = 0; i < steps; ++i) {
        const double t = times.low + i * h;
        const Pair a = slope(t, u), b = slope(t + h / 2, moved(u, h / 2, a)),
                   c = slope(t + h / 2, moved(u, h / 2, b)), d = slope(t + h, moved(u, h, c));
        u = moved(moved(moved(moved(u, h / 6, a), h / 3, b), h / 3, c), h / 6, d);
    }
    return u;
}

} // namespace

class ForcingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void errorsAreTheCheckValues() {
        for (const auto& [nx, diffusion, acoustics] : {std::tuple{10, 6.3778e-3, 1.3616e-2},
                                                       {20, 1.5407e-3, 3.4319e-3},
                                                       {40, 3.8187e-4, 8.6059e-4}}) {
            Case heat = forcedFromRest(nx);
            heat.settings.set(Key::SJ, 1.2).set(Key::SE, 1.2).set(Key::Frequency, 2.0 / nx);
            VERIFY_NEAR(relativeErrorAfter(heat, nx * nx / 2) / diffusion, 1, 1e-4);
            Case sound = forcedFromRest(nx);
            sound.settings.set(Key::Model, Model::Acoustics)
                .set(Key::SE, 1.9)
                .set(Key::Frequency, 0.8);
            VERIFY_NEAR(relativeErrorAfter(sound, std::int64_t{3} * nx) / acoustics, 1, 1e-4);
        }
    }

    void theResponseHoldsAtResonanceAndCriticalDamping() {
        for (const Model model : {Model::Diffusion, Model::Acoustics})
            for (const double coefficient : {0.0, 1e-9, 0.01, 0.5 / pi, 3.0})
                for (const double frequency : {0.0, 0.5, 0.5 + 1e-8, 1.7})
                    for (const int n : {0, 1}) {
                        const Equation equation = Settings()
                                                      .set(Key::Model, model)
                                                      .set(coefficientKey(model), coefficient)
                                                      .equation();
                        const Wave wave =
                            responseTo({{}, {{0, n, 1}}}, frequency, equation, {0.3, 2.5})
                                .list.at(0);
                        const auto wanted = integrated(2 * pi * n, frequency, equation, {0.3, 2.5});
                        VERIFY_NEAR(std::abs(wave.rho - wanted[0]) +
                                        std::abs(wave.along - wanted[1]),
                                    0, 1e-8);
                    }
    }

    void itConvergesThroughChangesOnEveryLattice() {
        for (const Lattice lattice : {Lattice::Triangles, Lattice::Squares, Lattice::Hexagons}) {
            Case experiment = parseCase(R"(model = "acoustics"
                forcing = 'exp(sin(2*pi*y) + cos(2*pi*x/Lx))'
                frequency = 0.7
                steps = 40
                s_e = 1.9
                event = [{ step = 10, s_e = 1.6 }, { step = 20, pulse = [1, 0.5], width = 0.2 }])");
            experiment.settings.set(Key::Lattice, lattice);
            const auto rows = converge({experiment, {40, 80}, Hold::Rates});
            VERIFY_NEAR(orderBetween(rows[0], rows[1], Field::Rho).value(), 2, 0.25);
        }
    }

    void whatHasNoReferenceSaysWhy() {
        for (const auto& [toml, reason] :
             {std::pair{"forcing = 'x'", NoReference::RoughForcing},
              {"forcing = 1\ndomain = 'channel'", NoReference::ForcingBetweenWalls},
              {"capacity = 2", NoReference::Medium},
              {"open_borders = 0.1", NoReference::OpenBorders},
              {"domain = 'channel'\nwalls = 'open'", NoReference::WallRules},
              {"domain = 'channel'\nboundary.left.walls = 'fixed'", NoReference::WallRules},
              {"event = [{ step = 1, source = [1, 0.5] }]", NoReference::Sources},
              {"exact = 'sqrt(0.05 - t)'", NoReference::FormulaNotFinite}})
            QCOMPARE(measure(runOf(toml, 2)).noReference.value(), reason);
        QVERIFY(
            !measure(
                 runOf("capacity = '2/2'\nconductivity = 1\nforcing = '0.0'\nwalls = 'open'", 2))
                 .noReference);
    }

    void aTypedSolutionGivesTheSameErrorAsTheBuiltInOne() {
        const Sample typed =
            measure(runOf("exact = 'sin(2*pi*x/Lx)*sin(2*pi*y)*exp(-kappa*(4/3 + 4)*pi^2*t)'", 20));
        const Sample builtIn = measure(runOf("", 20));
        VERIFY_NEAR(typed.errors.at(0).linf, builtIn.errors.at(0).linf, 1e-14);
        VERIFY_NEAR(typed.errors.at(0).l2, builtIn.errors.at(0).l2, 1e-14);
    }

    void aTypedSolutionGivesAnyExperimentAConvergenceStudy() {
        const Case heat = parseCase(R"(domain = "channel"
            nx = 10
            s_j = 1.2
            s_e = 1.2
            steps = 200
            capacity = 2
            conductivity = 0.5
            rho = 'cos(pi*x/Lx)'
            exact = 'cos(pi*x/Lx)*exp(-kappa*(pi/Lx)^2*t/4)')");
        const Case sound = parseCase(R"(model = "acoustics"
            domain = "channel"
            zeta = 0
            capacity = 2.25
            rho = 'cos(2*pi*y)'
            exact = 'cos(2*pi*y)*cos(2*pi*c0*t/1.5)'
            event = [{ step = 0, probe = [1, 0.5] }])");
        for (const ConvergencePlan& plan :
             {ConvergencePlan{heat, {10, 20, 40}, Hold::Rates}, ConvergencePlan{sound}}) {
            const auto rows = converge(plan);
            VERIFY_NEAR(orderBetween(rows[1], rows[2], Field::Rho).value(), 2, 0.1);
            QVERIFY(!rows[2].error(Field::Jx));
        }
    }

    void aTypedSolutionIgnoresWallsAndItsLimitAtTheStart() {
        const Run run = runOf("rho = '1'\nexact = 'hypot(x - 1, y - 0.5) < 0.1 ? 9 : t/t'\n"
                              "event = [{ step = 0, wall = [[1, 0.5]], radius = 0.2 }]");
        VERIFY_NEAR(measure(run).errors.at(0).linf, 0, 1e-15);
    }
};

REGISTER_TEST(ForcingTest)
#include "ForcingTest.moc"
