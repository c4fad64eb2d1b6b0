#include "ui/histories/ErrorPreview.h"

#include "core/case/Restart.h"
#include "core/settings/Footprint.h"
#include "core/study/Forecast.h"

namespace d2t4 {

namespace {

struct WorkBudget {
    std::int64_t updates; ///< Of a triangle.
    int samples;

    std::int64_t stepsOn(std::int64_t cells) const {
        return std::max<std::int64_t>(20, updates / cells);
    }
};

constexpr WorkBudget sketchEffort{20'000'000, 100};
constexpr WorkBudget fullEffort{2'000'000'000, 1000};
/// On a larger mesh even a sketch is too slow to wait for.
constexpr std::int64_t quickCells = 100'000;

} // namespace

ErrorPreview::ErrorPreview(QObject* parent) : QObject(parent), task_(this) {
    pause_.setSingleShot(true);
    connect(&pause_, &QTimer::timeout, this, [this] {
        if (!task_.isRunning())
            startNext();
    });
    connect(&task_, &Task::finished, this, &ErrorPreview::startNext);
    connect(&task_, &Task::failed, this, [this] {
        result_.reset();
        Q_EMIT changed();
    });
}

void ErrorPreview::request(const Frame& frame, double until) {
    Case experiment = studiedCase(*frame.experiment, frame.step);
    const auto steps = std::min<std::int64_t>(std::llround(std::ceil(until / frame.equation.dt)),
                                              fullEffort.stepsOn(frame.grid->cellCount()));
    const bool same = experiment == experiment_;
    if (same && steps == steps_)
        return;
    experiment_ = std::move(experiment);
    steps_ = steps;
    next_ = same && next_ != Pass::Coarse ? Pass::Full : Pass::Coarse;
    const bool isLarge = frame.grid->cellCount() > quickCells;
    if (isLarge && !same) // It would take the processors from the drag itself.
        pause_.start(600);
    if (!task_.isRunning())
        startNext();
    else if (!same && (running_ == Pass::Full || isLarge))
        task_.cancel();
}

void ErrorPreview::startNext() {
    if (pause_.isActive())
        return;
    running_ = std::exchange(next_, Pass::None);
    if (running_ == Pass::None)
        return;
    const WorkBudget budget = running_ == Pass::Coarse ? sketchEffort : fullEffort;
    const std::int64_t steps = std::min(steps_, budget.stepsOn(cellCountFor(experiment_.settings)));
    if (running_ == Pass::Coarse && steps_ > std::min<std::int64_t>(steps, budget.samples))
        next_ = Pass::Full;
    task_.start([this, experiment = experiment_, steps, budget](const Task::Context& context) {
        History result = forecast(experiment, steps, budget.samples, context.progress);
        context.deliver([this, result = std::move(result)] {
            result_ = result;
            Q_EMIT changed();
        });
    });
}

void ErrorPreview::suspend() {
    if (task_.isRunning())
        steps_ = 0;
    next_ = Pass::None;
    task_.cancel();
}

void ErrorPreview::clear() {
    suspend();
    experiment_ = {};
    result_.reset();
}

} // namespace d2t4
