#include "ui/plots/Forecaster.h"

#include "core/study/Forecast.h"

namespace d2t4 {

namespace {

struct Effort {
    std::int64_t updates; ///< Of a triangle.
    int samples;

    std::int64_t stepsOn(const Mesh& mesh) const {
        return std::max<std::int64_t>(20, updates / mesh.cellCount());
    }
};

constexpr Effort sketchEffort{20'000'000, 100};
constexpr Effort fullEffort{2'000'000'000, 1000};
/// On a larger mesh even a sketch is too slow to wait for.
constexpr std::int64_t quickCells = 100'000;

} // namespace

Case studiedCase(const Frame& frame) {
    const Case fresh = restarted(*frame.experiment, frame.step, Hold::Rates);
    return {fresh.settings, dynamicEvents(fresh.events)};
}

Forecaster::Forecaster(QObject* parent) : QObject(parent), task_(this) {
    connect(&task_, &Task::finished, this, &Forecaster::startNext);
    connect(&task_, &Task::failed, this, [this] {
        result_.reset();
        Q_EMIT changed();
    });
}

void Forecaster::request(const Frame& frame, double until) {
    Case experiment = studiedCase(frame);
    const auto steps = std::min<std::int64_t>(std::llround(std::ceil(until / frame.equation.dt)),
                                              fullEffort.stepsOn(frame.mesh));
    const bool same = experiment == experiment_;
    if (same && steps == steps_)
        return;
    experiment_ = std::move(experiment);
    steps_ = steps;
    next_ = same && next_ != Pass::Sketch ? Pass::Full : Pass::Sketch;
    if (!task_.isRunning())
        startNext();
    else if (!same && (running_ == Pass::Full || frame.mesh.cellCount() > quickCells))
        task_.cancel();
}

void Forecaster::startNext() {
    running_ = std::exchange(next_, Pass::None);
    if (running_ == Pass::None)
        return;
    const Effort effort = running_ == Pass::Sketch ? sketchEffort : fullEffort;
    const std::int64_t steps = std::min(steps_, effort.stepsOn(experiment_.settings.mesh()));
    if (running_ == Pass::Sketch && steps_ > std::min<std::int64_t>(steps, effort.samples))
        next_ = Pass::Full;
    task_.start([this, experiment = experiment_, steps, effort](const Task::Context& context) {
        History result = forecast(experiment, steps, effort.samples, context.progress);
        context.deliver([this, result = std::move(result)] {
            result_ = result;
            Q_EMIT changed();
        });
    });
}

void Forecaster::suspend() {
    if (task_.isRunning())
        steps_ = 0;
    next_ = Pass::None;
    task_.cancel();
}

void Forecaster::clear() {
    suspend();
    experiment_ = {};
    result_.reset();
}

} // namespace d2t4
