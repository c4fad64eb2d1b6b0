#include "core/casefile/CaseFile.h"
#include "core/measure/Observed.h"
#include "core/study/Convergence.h"
#include "core/study/Forecast.h"
#include "core/study/Sweep.h"
#include "core/study/Theory.h"
#include "core/timeline/Timeline.h"
#include "tests/support/Checks.h"

#include <set>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

double finestOrder(const std::vector<ConvergenceRow>& rows, Field field) {
    return orderBetween(rows[rows.size() - 2], rows.back(), field).value();
}

std::optional<Observed> observedAfter(const std::string& toml, int steps) {
    Timeline timeline(parseCase(toml));
    for (int step = 0; step < steps; ++step) {
        timeline.advance(1);
        timeline.record();
    }
    return observe(timeline.run(), timeline.history());
}

} // namespace

class StudyTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void averagingRaisesTheMomentumToSecondOrder() {
        const auto rows = converge({parseCase("model = 'acoustics'\nzeta = 1e-5"), {20, 40, 80}});
        for (const Field field : {Field::Jx, Field::Jy})
            VERIFY_NEAR(finestOrder(rows, field), 1, 0.05);
        for (const Field field : {Field::Rho, Field::JxAvg, Field::JyAvg})
            VERIFY_NEAR(finestOrder(rows, field), 2, 0.1);
    }

    void quarticCurveGivesOrdersFourAndThree() {
        const auto study = [](const std::string& more) {
            return converge(
                {parseCase("s_j = 1.25\nsteps = 400\n" + more), {20, 40, 80}, Hold::Rates});
        };
        const auto prepared = study("s_e = 1.25\nstart = 'prepared'");
        VERIFY_NEAR(decayOrderBetween(prepared.front(), prepared.back()).value(), 4, 0.02);
        VERIFY_NEAR(finestOrder(prepared, Field::Rho), 3, 0.15);
        VERIFY_NEAR(finestOrder(study("s_e = 1.25"), Field::Rho), 2, 0.1);
        VERIFY_NEAR(finestOrder(study("s_e = 1.9\nstart = 'prepared'"), Field::Rho), 2, 0.15);
    }

    void preparedStartIsAnEigenvector() {
        for (const char* domain : {"rectangle", "triangle"}) {
            Run run = runOf(
                std::string("start = 'prepared'\nlambda = 3\nnx = 12\ns_j = 1.4\ndomain = '") +
                domain + "'");
            const State before = run.state();
            run.advance(1);
            const double decay =
                propagationOf(run.equation(), modeWaveVector(run.experiment()->settings)).decay;
            run.mesh().forEachCell([&](Cell cell) {
                for (int j = 0; j < 4; ++j)
                    VERIFY_NEAR(run.state().at(cell)[j],
                                std::exp(-decay * run.time()) * before.at(cell)[j], 1e-12);
            });
        }
    }

    void preparedSoundHasNoFastPart() {
        // Two eigenvalues and their conjugates would leave more than a three-term recurrence.
        Run run = runOf("model = 'acoustics'\nstart = 'prepared'\nnx = 12\nlambda = 2");
        const Vec2 kDx = modeWaveVector(run.experiment()->settings);
        const Propagation wave = propagationOf(run.equation(), kDx);
        const Complex z =
            std::exp(Complex(-wave.decay * run.equation().dt, wave.speed / 2 * length(kDx)));
        std::array<double, 3> rho{};
        for (double& each : rho) {
            each = run.momentsAt({{3, Side::Right}, 1}).rho;
            run.advance(1);
        }
        VERIFY_NEAR(rho[2] - 2 * z.real() * rho[1] + std::norm(z) * rho[0], 0, 1e-12);
        VERIFY_CONTAINS(refusalOf<InputError>([] { runOf("start = 'prepared'\nrho = 'x'"); }),
                        "too rough");
    }

    void everyMeshStopsAtTheSameStage() {
        const Case experiment = parseCase("time = 1\n[[event]]\nstep = 10\ns_j = 1.2");
        const auto byTime = converge({experiment, {40, 10, 20}});
        const auto byDecay = converge({experiment, {10, 20, 40}, Hold::Rates});
        for (int i = 1; i < 3; ++i) {
            const Sample& sample = byTime[i].outcome.sample;
            VERIFY_NEAR(sample.time, byTime[0].outcome.sample.time, 1e-14);
            VERIFY_NEAR(*sample.equation.coefficient(),
                        *byTime[0].outcome.sample.equation.coefficient(), 1e-15);
            QCOMPARE(byDecay[i].outcome.sample.step, 4 * byDecay[i - 1].outcome.sample.step);
            QCOMPARE(byDecay[i].outcome.sample.equation.parameters.sJ, 1.2);
        }
        VERIFY_CONTAINS(refusalOf<InputError>([] {
                            converge({{}, {10, 10}});
                        }),
                        "different meshes");
        VERIFY_CONTAINS(refusalOf<InputError>([] { converge({parseCase("rho = 'x'")}); }),
                        "no exact solution");
    }

    void sweepCellsEqualSingleRuns() {
        std::set<SweepCell::Status> seen;
        for (const char* toml :
             {"nx = 7\nsteps = 70\ns_j = 1.3",
              "nx = 6\nmodel = 'acoustics'\nlambda = 2\nmode = [2, 1]\nsteps = 43",
              "nx = 5\nmodel = 'acoustics'\ndomain = 'hexagon'\nwalls = 'fixed'",
              "nx = 6\ns_j = 1\nsteps = 30\n[[event]]\nstep = 3\npulse = [0.5, 0.5]"}) {
            const SweepPlan plan{parseCase(toml),
                                 {{Key::SE, {0, 2.4}, 5}, {Key::Alpha, {-3.5, 1.5}, 7}}};
            const SweepResult result = sweep(plan);
            for (int cell = 0; cell < 35; ++cell) {
                const SweepCell& found = result.cells[cell];
                const Settings settings = plan.settingsAt(cell % 5, cell / 5);
                Run run({settings, plan.experiment.events});
                run.advance(settings.end().value_or(settings.nx()));
                const auto error = measure(run).error(Field::Rho);
                seen.insert(found.status);
                QCOMPARE(found.status, run.diverged() ? SweepCell::Status::Diverged
                                       : error        ? SweepCell::Status::Done
                                                      : SweepCell::Status::Undefined);
                if (found.status != SweepCell::Status::Done)
                    continue;
                VERIFY_NEAR(found.value / error->linf, 1, 1e-8);
                VERIFY_NEAR(found.error.l2 / error->l2, 1, 1e-8);
                VERIFY_NEAR(found.error.relative.value_or(1) / error->relative.value_or(1), 1,
                            1e-8);
            }
        }
        QCOMPARE(seen.size(), 3U);
    }

    void sweepFillsFromCoarseToFineAndCanBeCancelled() {
        const SweepPlan plan{
            {}, {{Key::SJ, {1, 2}, 64}, {Key::SE, {1, 2}, 64}}, SweepMeasure::Radius};
        SweepResult first;
        const auto stopAtOnce = [&](const SweepResult& result) {
            first = result;
            throw Cancelled();
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled, sweep(plan, {}, stopAtOnce));
        QCOMPARE(first.at(63, 63).status, SweepCell::Status::Pending);
        VERIFY_NEAR(first.standIn(63, 63).value, 1, 1e-7);
        QVERIFY_THROWS_EXCEPTION(Cancelled, sweep(plan, [](double) { throw Cancelled(); }));
    }

    void badSweepsAreRefused() {
        const auto refusal = [](const char* toml, const std::vector<const char*>& axes) {
            return refusalOf<InputError>([&] {
                SweepPlan plan{parseCase(toml), {}};
                for (const char* axis : axes)
                    plan.axes.push_back(SweepAxis::parse(axis));
                plan.check();
            });
        };
        VERIFY_CONTAINS(refusal("", {"s_j=1:2:600", "s_e=1:2:600"}), "at most 262144 points");
        VERIFY_CONTAINS(refusal("steps = 1e12", {"s_j=1:2:60"}), "the limit is 1e+13");
        VERIFY_CONTAINS(refusal("", {"s_j=1:2:3", "kappa=0:1:3"}), "the same parameter");
        VERIFY_CONTAINS(refusal("", {"s_j=1:9:3"}), "s_j must be a number from");
        VERIFY_CONTAINS(refusal("", {"s_j=1:2"}), "KEY=FROM:TO:COUNT");
        VERIFY_CONTAINS(refusal("", {"alpa=0:1:2"}), "Did you mean alpha");
        VERIFY_CONTAINS(refusal("model = 'acoustics'", {"s_j=1:2:3"}), "belongs to diffusion");
    }

    void forecastIsTheRunItself() {
        const History curve = forecast({}, 95, 10);
        QCOMPARE(curve.samples().size(), 11U);
        QCOMPARE(curve.samples().back().errors[0].linf, measure(runOf("", 95)).errors[0].linf);
    }

    void runningFieldShowsItsCoefficients() {
        QVERIFY(!observedAfter("", 5));
        VERIFY_NEAR(observedAfter("s_j = 1.25\ns_e = 1.25\nnx = 10", 90).value().coefficient /
                        *parseCase("s_j = 1.25\nnx = 10").settings.equation().coefficient(),
                    1, 1.4e-4);
        VERIFY_NEAR(observedAfter("[[event]]\nstep = 50\nkappa = 4e-3", 150).value().coefficient,
                    4e-3, 2e-5);
        for (const char* more : {"", "domain = 'hexagon'", "jx = 'sin(2*pi*x/sqrt(3))'"}) {
            const Observed sound =
                observedAfter(std::string("model = 'acoustics'\nnx = 40\n") + more, 400).value();
            VERIFY_NEAR(sound.coefficient, 1e-3, 1e-5);
            VERIFY_NEAR(sound.soundSpeed.value(), 0.5, 1e-3);
        }
    }
};

REGISTER_TEST(StudyTest)
#include "StudyTest.moc"
