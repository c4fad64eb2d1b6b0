#include "core/study/Forecast.h"

#include <algorithm>

namespace d2t4 {

History forecast(const Case& experiment, std::int64_t steps, int samples,
                 const Progress& progress) {
    Run run(experiment, part(progress, 0, 0));
    History history;
    history.record(measure(run));
    const std::int64_t stride = std::max<std::int64_t>(1, (steps + samples - 1) / samples);
    const auto share = [steps](std::int64_t step) {
        return static_cast<double>(step) / static_cast<double>(steps);
    };
    while (run.step() < steps && !run.diverged()) {
        const std::int64_t next = std::min(steps, run.step() + stride);
        advanceTo(run, next, part(progress, share(run.step()), share(next)));
        history.record(measure(run));
    }
    return history;
}

} // namespace d2t4
