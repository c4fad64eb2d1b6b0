#include "core/exact/Transform.h"
#include "core/settings/ReadyStarts.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

const std::string gaussian = "'exp(-((x-0.8)^2 + (y-0.5)^2)/0.01)'\n";

/// The order of a field's error between nx = 32 and 64. Half way, the actions are done.
double orderOf(const std::string& toml, const std::vector<Action>& actions, Field field) {
    const auto errorOn = [&](int nx) {
        Run run = runOf("nx = " + std::to_string(nx) + "\n" + toml);
        const int half = run.equation().model == Model::Diffusion ? nx * nx / 32 : nx / 2;
        run.advance(half);
        for (const Action& action : actions)
            run.act(action);
        run.advance(half);
        return measure(run).error(field).value().l2;
    };
    return std::log2(errorOn(32) / errorOn(64));
}

} // namespace

class FourierTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theRememberedTransformHoldsOnlyItsWaves() {
        QCOMPARE(transformOf({"sin(2*pi*y)", "0", "0"})->waves.list.capacity(), 1U);
    }

    void referenceIsTheHeatKernel() {
        const Run run = runOf(std::string("nx = 30\nkappa = 1e-3\nrho = ") + gaussian, 20);
        const double spread = 0.01 + 4e-3 * run.time();
        const Series rho = std::get<Waves>(run.exact()).component(Field::Rho);
        for (const Vec2 r : {Vec2{0, 0}, Vec2{0.1, -0.03}, Vec2{-0.2, 0.1}})
            VERIFY_NEAR(rho.at(Vec2{0.8, 0.5} + r), 0.01 / spread * std::exp(-dot(r, r) / spread),
                        1e-9);
    }

    void gaussianConvergesAtSecondOrder() {
        const std::string heat = std::string("s_j = 1.2\nrho = ") + gaussian;
        VERIFY_NEAR(orderOf(heat, {}, Field::Rho), 2, 0.2);
        VERIFY_NEAR(orderOf(heat, {Tune{Key::SJ, 0.8}, Tune{Key::Alpha, 0}}, Field::Rho), 2, 0.2);

        // This momentum has a mean, and a part without divergence.
        const std::string sound =
            std::string("model = 'acoustics'\ns_e = 1.9\njx = '0.1 + 0.2*sin(2*pi*y)'\nrho = ") +
            gaussian;
        for (const Field field : {Field::Rho, Field::JxAvg, Field::JyAvg}) {
            VERIFY_NEAR(orderOf(sound, {}, field), 2, 0.2);
            VERIFY_NEAR(orderOf(sound, {Tune{Key::SE, 1.2}}, field), 2, 0.2);
        }
    }

    void pulsesHaveAReference_data() {
        QTest::addColumn<QString>("toml");
        for (const char* domain : {"rectangle", "channel", "triangle"})
            for (const char* walls : {"reflecting", "fixed"})
                for (const char* model : {"s_j = 1.2", "model = 'acoustics'\ns_e = 1.9"})
                    QTest::addRow("%s, %s, %.7s", domain, walls, model)
                        << QString("domain = '%1'\nwalls = '%2'\n%3\n").arg(domain, walls, model);
    }

    void pulsesHaveAReference() {
        QFETCH(QString, toml);
        // Near a wall or a seam, where the images matter.
        const std::vector<Action> pulses{Pulse{{0.15, 0.04}, 0.1, 2}, Pulse{{0.8, 0.3}, 0.25, -1}};
        Run run = runOf(toml.toStdString());
        for (const Action& pulse : pulses)
            run.act(pulse);
        VERIFY_NEAR(measure(run).error(Field::Rho).value().linf, 0, 1e-12);
        VERIFY_NEAR(orderOf(toml.toStdString(), pulses, Field::Rho), 2, 0.2);
    }

    void everyLackOfAReferenceHasItsReason() {
        using enum NoReference;
        const std::vector<std::pair<const char*, NoReference>> cases{
            {"s_j = 0", InfiniteKappa},
            {"model = 'acoustics'\ns_e = 0", InfiniteZeta},
            {"model = 'acoustics'\nalpha = -3", NoSound},
            {"s_j = -1e-9", Overflow},
            {"s_j = 2.01\nrho = 'sin(2*pi*y)'", Backwards},
            {"s_j = 2.01\nevent = [{step = 0, pulse = [1, 0.5]}]", Backwards},
            {"rho = 'x < 1'", Rough},
            {"rho = 'x'", Rough},
            {"rho = 'abs(sin(2*pi*y))'", Rough},
            {"rho = 'sin(2*pi*512*y)'", Rough},
            {"model = 'acoustics'\njy = 'y'", Rough},
            {"domain = 'channel'\nrho = 'sin(2*pi*y)'", TypedBetweenWalls},
            {"domain = 'triangle'\nwalls = 'fixed'\nwall_value = 'x'", WallValue},
            {"event = [{step = 1, wall = [[1, 0.5]]}]", DrawnWalls},
            {"event = [{step = 0, wall = [[1, 0.5]]}, {step = 1, erase = [[1, 0.5]]}]", DrawnWalls},
            {"domain = 'hexagon'\nevent = [{step = 1, pulse = [0, 0]}]", PulseInHexagon}};
        for (const auto& [toml, reason] : cases) {
            const Sample sample = measure(runOf(toml, 3));
            QVERIFY2(sample.noReference == reason && sample.errors.empty(), toml);
        }
    }

    void wallErasedBeforeTheFirstStepLeavesNoTrace() {
        const Run run = runOf("event = [{step = 0, wall = [[1, 0.5]], erase = [[1, 0.5]]}]", 5);
        QVERIFY(!measure(run).noReference);
        QCOMPARE(distance(run.state(), runOf("", 5).state()), 0.0);
    }

    void everyReadyStartRunsOnEveryDomain() {
        using enum ReadyStart;
        for (int variant = 0; variant < 8; ++variant)
            for (const ReadyStart start : {Spot, TravellingWave, Step, Noise, Nothing}) {
                const auto domain = static_cast<Domain>(variant / 2);
                Settings settings;
                settings.set(Key::Domain, domain).set(Key::Model, static_cast<Model>(variant % 2));
                settings.overlay(readyStart(start, domain, settings.equation()));
                Run run(Case{settings});
                run.advance(10);
                const Sample sample = measure(run);
                QCOMPARE(sample.totals.norm.value() > 0.01, start != Nothing);
                const bool smooth = start == Spot || start == TravellingWave;
                QCOMPARE(!sample.noReference,
                         start == Nothing || (smooth && domain == Domain::Rectangle));
            }
    }

    void travellingWaveTravels() {
        Settings settings = Settings().set(Key::Model, Model::Acoustics).set(Key::Zeta, 0.0);
        settings.overlay(
            readyStart(ReadyStart::TravellingWave, Domain::Rectangle, settings.equation()));
        Run run(Case{settings});
        run.advance(17);
        VERIFY_NEAR(std::get<Waves>(run.exact()).component(Field::Rho).at({0.3, 0.2}),
                    std::sin(4 * pi * (0.3 - 0.5 * run.time()) / sqrt3), 1e-10);
    }
};

REGISTER_TEST(FourierTest)
#include "FourierTest.moc"
