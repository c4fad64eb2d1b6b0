#include "core/base/Parallel.h"
#include "core/paper/PlainStepper.h"
#include "core/triangles/TriangleStreaming.h"
#include "tests/support/Checks.h"

#include <QTest>

#include <set>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

Parameters anyStableParameters(Random& random) {
    return {random.real(0.5, 2), random.real(-2.9, 0.9),
            random.whole(0, 3) == 0 ? 0 : random.real(0, 2), random.real(0, 2)};
}

Region scribbledOn(Region region, Random& random, int strokes) {
    const Box box = boundsOf(region.mesh().domain());
    const auto point = [&] {
        return Vec2{random.real(box.low.x, box.high.x), random.real(box.low.y, box.high.y)};
    };
    for (int i = 0; i < strokes; ++i)
        region = region.painted({Brush::Draw, random.real(0.001, 0.08), {point(), point()}});
    return region;
}

/// Any domain, with either rule on its walls and perhaps drawn ones, full of noise.
State anyState(int nx, Random& random) {
    const Mesh mesh(nx, static_cast<Domain>(random.whole(0, 3)));
    const auto region =
        std::make_shared<const Region>(scribbledOn(Region(mesh), random, random.whole(0, 2)));
    State state(region);
    if (random.whole(0, 1) == 1)
        state.reshape(region, Walls(*region, [](Vec2 at) { return at.x - 2 * at.y; }));
    mesh.forEachCell([&](Cell cell) {
        state.set(cell,
                  {random.real(-1, 1), random.real(-1, 1), random.real(-1, 1), random.real(-1, 1)});
    });
    return state;
}

double liveDistance(const State& a, const State& b) {
    double largest = 0;
    a.region().forEachLiveCell([&](Cell cell) {
        for (int j = 0; j < 4; ++j)
            if (const double gap = std::abs(a.at(cell)[j] - b.at(cell)[j]); !(gap <= largest))
                largest = std::isnan(gap) ? 1e300 : gap;
    });
    return largest;
}

} // namespace

class TunedStepperTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void cleanup() { setThreadCount(0); }

    void equalsThePlainStepperOnEveryInstructionSet() {
        QVERIFY(!instructionSets().empty());
        std::set<Kernel> kernels;
        for (const InstructionSet& instructions : instructionSets()) {
            qInfo("%s", instructions.name.c_str());
            QVERIFY(kernels.insert(instructions.kernel).second);
            Random random(4);
            for (int trial = 0; trial < 120; ++trial) {
                State tuned = anyState(trial < 100 ? 2 + trial % 20 : random.whole(22, 90), random);
                State plain = tuned;
                for (int stretch = 0; stretch < 3; ++stretch) {
                    const Parameters parameters = anyStableParameters(random);
                    const int steps = random.whole(0, trial < 100 ? 41 : 19);
                    stepTuned(tuned, parameters, steps, instructions);
                    stepPlainly(plain, parameters, steps);
                    VERIFY_NEAR(liveDistance(tuned, plain), 0, 1e-12);
                }
            }
        }
    }

    void eventsInsideAPassActAtTheirOwnStep() {
        Random random(11);
        for (int trial = 0; trial < 12; ++trial) {
            Case experiment;
            experiment.settings.set(Key::Nx, static_cast<double>(random.whole(17, 45)))
                .set(Key::Domain, static_cast<Domain>(trial % 4));
            const Vec2 middle = boundsOf(experiment.settings.domain()).centre();
            const std::int64_t first = random.whole(1, 7);
            experiment.events = {{first, Tune{Key::SJ, random.real(0.5, 1.9)}},
                                 {first + 3, Pulse{middle}},
                                 {first + 4, Stroke{Brush::Draw, 0.05, {middle, {0.1, 0.1}}}},
                                 {first + 9, Stroke{Brush::Erase, 0.1, {middle}}}};
            Run whole(experiment);
            whole.advance(32);

            Run single(experiment);
            for (int step = 1; step <= 32; ++step) {
                State plain = single.state();
                stepPlainly(plain, single.parameters(), 1);
                single.advance(1);
                if (step != first + 3 && step != first + 9) // Those add or clear populations.
                    VERIFY_NEAR(liveDistance(single.state(), plain), 0, 1e-12);
            }
            QCOMPARE(liveDistance(whole.state(), single.state()), 0.0);
        }
    }

    void anyNumberOfThreadsGivesTheSameBits() {
        Random random(7);
        for (int trial = 0; trial < 8; ++trial) {
            const State start = anyState(random.whole(150, 260), random);
            const Parameters parameters = anyStableParameters(random);
            const int steps = random.whole(17, 40);
            State plain = start;
            stepPlainly(plain, parameters, steps);
            std::optional<State> first;
            for (const int threads : {1, 2, 3, 8}) {
                setThreadCount(threads);
                State state = start;
                stepTuned(state, parameters, steps);
                if (!first)
                    first = state;
                QVERIFY(liveDistance(state, *first) == 0);
            }
            VERIFY_NEAR(liveDistance(*first, plain), 0, 1e-12);
        }
    }

    void massHoldsForAMillionSteps() {
        // With a mean, and little damping, there is something to lose all the way.
        for (const char* model : {"kappa = 1e-7", "model = 'acoustics'\nzeta = 1e-7"})
            for (const char* domain : {"rectangle", "hexagon"}) {
                Run run = runOf(std::string(model) + "\ndomain = '" + domain +
                                "'\nnx = 7\nalpha = -0.7\nrho = '0.7 + sin(2*pi*y)*x'");
                const Totals before = totalsOf(run.state(), run.parameters());
                run.advance(1'000'000);
                VERIFY_NEAR(totalsOf(run.state(), run.parameters()).mass, before.mass,
                            1e-11 * before.absoluteMass);
            }
    }

    void denormalsAreFlushedOnlyWhileStepping() {
#if defined(__SSE2__) || defined(__aarch64__)
        State state(std::make_shared<const Region>(Mesh(9)));
        volatile double tiny = 1e-310;
        state.mesh().forEachCell([&](Cell cell) { state.set(cell, {tiny, tiny, tiny, tiny}); });
        stepTuned(state, {}, 1);
        QVERIFY(state.at({}) == Populations{});
        QVERIFY(tiny * 2 > 0);
#else
        QSKIP("This processor is left to its own handling of denormals.");
#endif
    }
};

REGISTER_TEST(TunedStepperTest)
#include "TunedStepperTest.moc"
