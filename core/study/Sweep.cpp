#include "core/study/Sweep.h"

#include "core/base/Parallel.h"
#include "core/base/Stopwatch.h"
#include "core/run/ExactSolution.h"
#include "core/settings/Footprint.h"
#include "core/study/ModeTrial.h"
#include "core/study/Theory.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>
#include <numeric>

namespace d2t4 {
namespace {

using Status = SweepCell::Status;

/// False if the exact solution is missing, or grows too far for a ModeTrial to compare with.
bool hasModerateSolution(const Equation& equation, double k, std::int64_t steps) {
    const auto coefficient = equation.coefficient();
    const double growth =
        -coefficient.value_or(0) * (k * k) * equation.dt * static_cast<double>(steps);
    return coefficient && growth < 100 &&
           (!descriptionOf(equation).carriesSound || equation.soundSpeed());
}

/// Works out one point after another, on one thread. Throws InputError for an undefined point.
struct PointWorker {
    const SweepPlan& plan;
    std::optional<ModeTrial> trial;
    Progress progress;
    double k = length(modeWaveVector(plan.experiment.settings)) / plan.experiment.settings.dx();

    SweepCell operator()(const Settings& settings) {
        const Equation equation = settings.equation();
        if (plan.measure == SweepMeasure::Radius)
            return {Status::Done, spectralRadius(equation.parameters, equation.lattice)};
        if (plan.measure == SweepMeasure::Error) {
            const auto error = errorWith(settings, equation);
            return error ? SweepCell{Status::Done, error->linf, *error}
                         : SweepCell{Status::Diverged};
        }
        if (const auto error = decayRateError(equation, modeWaveVector(settings)))
            return {Status::Done, *error};
        throw InputError("The equation gives this mode no decay rate to compare with.");
    }

    std::optional<FieldError> errorWith(const Settings& settings, const Equation& equation) {
        const std::int64_t steps = settings.end().value_or(settings.nx());
        if (trial && hasModerateSolution(equation, k, steps)) {
            // An instability that has outgrown the solution may be amplified round-off, which
            // only a true run reproduces.
            const auto error = trial->errorAfter(steps, equation, progress);
            if (!error || equation.parameters.inStableRange() || !(error->relative > 1))
                return error;
        }
        Run run({settings, plan.experiment.events}, progress);
        advanceTo(run, steps, progress);
        if (run.diverged())
            return std::nullopt;
        const ExactSolution exact(run);
        auto reason = exact.whyNot(plan.field);
        const FieldError error = reason ? FieldError() : errorOf(run, exact, plan.field);
        if (run.hasExactFormula() && std::isnan(error.l2))
            reason = NoReference::FormulaNotFinite;
        if (reason)
            throw InputError(fmt::format("No exact solution: {}.", describe(*reason)));
        return error;
    }
};

std::optional<ModeTrial> trialFor(const SweepPlan& plan) {
    const bool oneMesh = std::ranges::count(plan.axes, Key::Nx, &SweepAxis::key) == 0;
    if (plan.measure == SweepMeasure::Error && plan.field == Field::Rho && oneMesh &&
        ModeTrial::suits(plan.experiment))
        return ModeTrial(plan.experiment.settings);
    return std::nullopt;
}

std::vector<int> coarseToFine(int columns, int rows) {
    std::vector<int> order(static_cast<std::size_t>(columns) * rows);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [columns](int cell) {
        return std::countr_zero(static_cast<unsigned>(cell % columns | cell / columns));
    });
    return order;
}

/// False if runs on all threads at once would not fit in the memory. Such runs are large enough to
/// use the threads by themselves.
bool fitsSideBySide(const SweepPlan& plan) {
    const std::int64_t cells =
        std::max(cellCountFor(plan.settingsAt(0, 0)),
                 cellCountFor(plan.settingsAt(plan.columns() - 1, plan.rows() - 1)));
    return plan.measure != SweepMeasure::Error || cells < 1'000'000;
}

} // namespace

const SweepCell& SweepResult::standIn(int column, int row) const {
    for (int bit = 1; at(column, row).status == Status::Pending && column + row > 0; bit *= 2) {
        column &= ~bit;
        row &= ~bit;
    }
    return at(column, row);
}

SweepResult sweep(const SweepPlan& plan, const Progress& progress,
                  const std::function<void(const SweepResult&)>& onGrowth) {
    plan.check();
    const std::vector<int> order = coarseToFine(plan.columns(), plan.rows());
    const auto count = static_cast<int>(order.size());
    SweepResult result{plan.columns(), plan.rows(), std::vector<SweepCell>(count)};
    const std::optional<ModeTrial> trial = trialFor(plan);
    const int workers = fitsSideBySide(plan) ? threadCount() : 1;
    std::atomic<int> next = 0;
    std::mutex mutex;
    int explained = count;
    const Progress heartbeat = [&](double) {
        report(progress, std::clamp(1.0 * (next - workers) / count, 0.0, 1.0));
    };

    // In rounds that grow longer, so that the first picture comes at once.
    for (double seconds = 0.03; next < count; seconds = std::min(2 * seconds, 0.25)) {
        const Stopwatch round;
        parallelFor(workers, std::numeric_limits<std::int64_t>::max(), [&](int, int) {
            PointWorker worker{plan, trial, heartbeat};
            for (int turn = next++; turn < count; turn = next++) {
                heartbeat(0);
                const int cell = order[turn];
                try {
                    result.cells[cell] =
                        worker(plan.settingsAt(cell % result.columns, cell / result.columns));
                } catch (const InputError& error) {
                    result.cells[cell].status = Status::Undefined;
                    const std::scoped_lock lock(mutex);
                    if (cell < explained)
                        result.whyUndefined = error.what();
                    explained = std::min(explained, cell);
                }
                if (onGrowth && round.seconds() > seconds)
                    break;
            }
        });
        if (onGrowth)
            onGrowth(result);
    }
    return result;
}

std::vector<Vec2> quarticCurve(const Parameters& parameters, Key x, Key y) {
    const auto isAxis = [&](Key key) { return key == x || key == y; };
    const Interval span = isAxis(Key::SJ) ? stableRates : stableAlpha;
    constexpr int intervals = 800;
    std::vector<Vec2> curve;
    for (int i = 1; i < intervals; ++i) {
        Parameters p = parameters;
        (isAxis(Key::SJ) ? p.sJ : p.alpha) = span.at(1.0 * i / intervals);
        const auto solved = isAxis(Key::SE) ? quarticRate(p.sJ, p.alpha) : quarticAlpha(p.sJ, p.sE);
        (isAxis(Key::SE) ? p.sE : p.alpha) = solved.value_or(0);
        if (solved)
            curve.push_back({valueOf(p, x), valueOf(p, y)});
        else if (!curve.empty() && !std::isnan(curve.back().y))
            curve.push_back({curve.back().x, std::numeric_limits<double>::quiet_NaN()});
    }
    return curve;
}

} // namespace d2t4
