#pragma once

#include "core/base/Parallel.h"
#include "core/base/Stopwatch.h"
#include "core/run/Run.h"

namespace d2t4::testing {

/// Does some work, and returns its rate in millions of triangles a second.
using Trial = std::function<double()>;

inline Trial timed(std::int64_t updates, const std::function<void()>& work) {
    return [=] {
        const Stopwatch clock;
        work();
        return static_cast<double>(updates) / clock.seconds() / 1e6;
    };
}

struct Race {
    double first = 0;
    double second = 0;

    double ratio() const { return first / second; }
};

/// The best of seven turns each. Taking turns lets both see the same machine.
inline Race race(const Trial& first, const Trial& second) {
    Race best;
    for (int turn = 0; turn < 7; ++turn)
        best = {std::max(best.first, first()), std::max(best.second, second())};
    return best;
}

inline Trial stepping(const Case& experiment) {
    const auto run = std::make_shared<Run>(experiment);
    const std::int64_t live = run->liveCellCount();
    const std::int64_t steps = std::max<std::int64_t>(32, 100'000'000 / live);
    // Four populations count as one triangle.
    const auto populations = std::ssize(edgeNormals(experiment.settings.lattice())) + 1;
    return timed(steps * live * populations / 4, [=] { advanceTo(*run, run->step() + steps); });
}

inline Trial onOneThread(const Trial& trial) {
    return [=] {
        setThreadCount(1);
        const double rate = trial();
        setThreadCount(0);
        return rate;
    };
}

} // namespace d2t4::testing
