#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

/// The amplitudes (a, b) of a mode's density and momentum, by Runge and Kutta's classical method.
Vec2 integrated(Vec2 y, const Equation& equation, double kSquared, double time) {
    const double damping = equation.coefficient().value() * kSquared;
    const auto slope = [&](Vec2 at) {
        if (equation.model == Model::Diffusion)
            return Vec2{-damping * at.x, 0};
        return Vec2{-at.y, equation.soundSpeedSquared() * kSquared * at.x - damping * at.y};
    };
    constexpr int steps = 20'000;
    const double h = time / steps;
    for (int step = 0; step < steps; ++step) {
        const Vec2 k1 = slope(y);
        const Vec2 k2 = slope(y + h / 2 * k1);
        const Vec2 k3 = slope(y + h / 2 * k2);
        const Vec2 k4 = slope(y + h * k3);
        y = y + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
    }
    return y;
}

Vec2 waveVectorOf(Mode mode) {
    return {2 * pi * mode.m / sqrt3, 2 * pi * mode.n};
}

Moments modeAt(Vec2 point, Vec2 k, Vec2 amplitudes, Model model) {
    const double x = k.x * point.x;
    const double y = k.y * point.y;
    if (model == Model::Diffusion)
        return {amplitudes.x * (k.x == 0 ? 1 : std::sin(x)) * (k.y == 0 ? 1 : std::sin(y)), {}, 0};
    const Vec2 shape{k.x * std::sin(x) * std::cos(y), k.y * std::cos(x) * std::sin(y)};
    return {amplitudes.x * std::cos(x) * std::cos(y), amplitudes.y / dot(k, k) * shape, 0};
}

/// How far a run's exact solution is from the mode with these amplitudes, summed over the mesh.
double gapToMode(const Run& run, Vec2 amplitudes) {
    const Vec2 k = waveVectorOf(run.experiment()->settings.mode());
    const Model model = run.equation().model;
    double gap = 0;
    std::vector<double> values;
    for (const Field field : measuredFields(model)) {
        const ExactSampler sampler(run.mesh(), std::get<Waves>(run.exact()), run.equation(), field);
        run.mesh().forEachCell([&](Cell cell) {
            sampler.read(cell.strip, values);
            const Moments wanted = modeAt(run.mesh().centre(cell), k, amplitudes, model);
            gap += std::abs(values[cell.row] - componentOf(wanted, field)) * run.mesh().cellArea();
        });
    }
    return gap;
}

/// Follows a run with the integrator, making one of the changes after every few steps.
void followThrough(Run run, const std::vector<Tune>& changes) {
    const Vec2 k = waveVectorOf(run.experiment()->settings.mode());
    Vec2 amplitudes{1, run.equation().coefficient().value() * dot(k, k) / 2};
    VERIFY_NEAR(gapToMode(run, amplitudes), 0, 1e-12);
    for (std::size_t next = 0; next <= changes.size(); ++next) {
        run.advance(3);
        amplitudes = integrated(amplitudes, run.equation(), dot(k, k), 3 * run.equation().dt);
        VERIFY_NEAR(gapToMode(run, amplitudes), 0, 1e-11);
        if (next < changes.size())
            run.act(changes[next]);
    }
}

double relativeError(const Run& run, Field field) {
    return measure(run).error(field).value().relative.value();
}

} // namespace

class ReferenceTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void staysExactThroughChanges() {
        Random random(1);
        for (const Mode mode : {Mode{1, 1}, Mode{2, 1}, Mode{0, 2}, Mode{3, 0}})
            for (const Model model : {Model::Diffusion, Model::Acoustics}) {
                Settings settings;
                settings.set(Key::Model, model).set(Key::Mode, mode).set(Key::Nx, 9.0);
                settings.set(Key::Lambda, random.real(0.5, 3));
                followThrough(Run({settings}), {{rateKey(model), random.real(0.5, 2)},
                                                {Key::Alpha, random.real(-2.5, 0.5)},
                                                {Key::SE, random.real(0.5, 2)},
                                                {coefficientKey(model), random.real(0, 0.01)}});
            }
    }

    void staysExactAtAndPastCriticalDamping() {
        const double critical = 1 / length(waveVectorOf({})); // 2c₀/|k|, with c₀ = 1/2.
        for (const double factor : {1 - 1e-9, 1.0, 1 + 1e-15, 1 + 1e-9, 1.5, 30.0}) {
            const double zeta = factor * critical;
            Settings settings;
            settings.set(Key::Model, Model::Acoustics).set(Key::Nx, 7.0).set(Key::Zeta, zeta);
            followThrough(Run({settings}), {{Key::Zeta, 1e-3}, {Key::Zeta, zeta}, {Key::Zeta, 0}});
        }
    }

    void heavyDampingDoesNotOverflow() {
        const Equation equation = runOf("model = 'acoustics'\nzeta = 1e6").equation();
        // The slow root of the oscillator tends to c₀²/ζ.
        const Waves later = evolved({{}, {{1, 1, 1.0}}}, equation, 4e6);
        VERIFY_NEAR(later.list.front().rho.real(), std::exp(-1.0), 1e-9);
    }

    void saysWhyThereIsNone() {
        const auto reason = [](std::string_view toml) {
            return measure(runOf(toml, 2)).noReference;
        };
        QVERIFY(reason("s_j = 0") == NoReference::InfiniteKappa);
        QVERIFY(reason("model = 'acoustics'\ns_e = 0") == NoReference::InfiniteZeta);
        QVERIFY(reason("model = 'acoustics'\nalpha = -3") == NoReference::NoSound);
        QVERIFY(reason("s_j = -1e-6") == NoReference::Overflow);
        QVERIFY(reason("event = [{step = 0, s_j = 0}, {step = 1, s_j = 1}]") ==
                NoReference::InfiniteKappa);
        QVERIFY(!reason("event = [{step = 1, s_j = 0}, {step = 1, s_j = 1}]"));
    }

    void zeroFieldHasNoRelativeError() {
        const Sample sound = measure(runOf("model = 'acoustics'\nmode = [1, 0]", 5));
        QVERIFY(sound.error(Field::Jx).value().relative);
        QVERIFY(!sound.error(Field::Jy).value().relative);
        // Every centre lies on a node of this mode.
        QVERIFY(!measure(runOf("nx = 4\nmode = [1, 4]", 5)).error(Field::Rho).value().relative);
    }

    void errorsFollowTheirDefinitions() {
        const Run run = runOf("nx = 7\nkappa = 0.01\nmode = [2, 1]", 6);
        const Vec2 k = waveVectorOf({2, 1});
        const Vec2 amplitudes{std::exp(-0.01 * dot(k, k) * run.time()), 0};
        double largest = 0, squared = 0, largestExact = 0;
        run.mesh().forEachCell([&](Cell cell) {
            const double exact =
                modeAt(run.mesh().centre(cell), k, amplitudes, Model::Diffusion).rho;
            const double gap = run.momentsAt(cell).rho - exact;
            largest = std::max(largest, std::abs(gap));
            largestExact = std::max(largestExact, std::abs(exact));
            squared += gap * gap * run.mesh().cellArea();
        });
        const FieldError error = measure(run).error(Field::Rho).value();
        VERIFY_NEAR(error.linf, largest, 1e-14);
        VERIFY_NEAR(error.l2, std::sqrt(squared), 1e-14);
        VERIFY_NEAR(error.relative.value(), largest / largestExact, 1e-14);
    }

    void samplerAgreesWithTheSum() {
        Random random(2);
        for (const int terms : {3, 40}) { // Summed directly, and by transform.
            Series series;
            for (int i = 0; i < terms; ++i)
                series.terms.push_back({random.whole(-30, 30),
                                        random.whole(-30, 30),
                                        {random.real(-1, 1), random.real(-1, 1)}});
            const Mesh mesh(7);
            const SeriesSampler sampler(mesh, series);
            std::vector<double> values;
            mesh.forEachCell([&](Cell cell) {
                sampler.read(cell.strip, values);
                VERIFY_NEAR(values[cell.row], series.at(mesh.centre(cell)), 1e-12);
            });
        }
    }

    void lambdaOnlyRescalesTime() {
        for (const std::string start : {"s_j = 1.4\n", "model = 'acoustics'\ns_e = 1.4\n"}) {
            const Run slow = runOf(start + "nx = 9\nmode = [2, 1]", 12);
            const Run fast = runOf(start + "nx = 9\nmode = [2, 1]\nlambda = 2.5", 12);
            QCOMPARE(fast.time(), slow.time() / 2.5);
            VERIFY_NEAR(distance(fast.state(), slow.state()), 0, 1e-14);
            for (const Field field : measuredFields(slow.equation().model))
                VERIFY_NEAR(relativeError(fast, field), relativeError(slow, field), 1e-12);
        }
    }

    void schemeConvergesToItAtSecondOrder() {
        const auto errorAt = [](int nx, Model model, Field field) {
            Settings settings;
            settings.set(Key::Model, model).set(rateKey(model), 1.3).set(Key::Mode, Mode{2, 1});
            settings.set(Key::Nx, static_cast<double>(nx))
                .set(Key::Lambda, 1.7)
                .set(Key::Alpha, -0.4);
            const int half = model == Model::Diffusion ? nx * nx / 16 : nx / 2;
            Run run({settings, {{half, Tune{rateKey(model), 1.6}}}});
            run.advance(2 * half);
            return measure(run).error(field).value().l2;
        };
        const auto order = [&](Model model, Field field) {
            return std::log2(errorAt(32, model, field) / errorAt(64, model, field));
        };
        VERIFY_NEAR(order(Model::Diffusion, Field::Rho), 2, 0.15);
        VERIFY_NEAR(order(Model::Acoustics, Field::Rho), 2, 0.15);
        VERIFY_NEAR(order(Model::Acoustics, Field::JxAvg), 2, 0.15);
    }
};

REGISTER_TEST(ReferenceTest)
#include "ReferenceTest.moc"
