#include "core/timeline/Replay.h"

#include <utility>

namespace d2t4 {

void forEachSample(const Case& experiment, std::int64_t last,
                   const std::function<void(RunId, Sample)>& visit, const Progress& progress) {
    Run run(experiment, part(progress, 0, 0));
    std::array<std::int64_t, 2> measured{-1, -1};
    for (;; run.advance(1)) {
        report(progress, static_cast<double>(run.caseStep()) / static_cast<double>(last + 1));
        // One run of a comparison may not have moved.
        for (const RunId id : runsOf(experiment))
            if (const Run& own = run.select(id);
                std::exchange(measured[static_cast<int>(id)], own.step()) != own.step())
                visit(id, measure(own));
        if (run.caseStep() >= last || run.allDiverged())
            return;
    }
}

std::array<History, 2> replayedHistories(const Case& experiment, std::int64_t last,
                                         History::Detail detail, const Progress& progress) {
    std::array histories{History(detail), History(detail)};
    forEachSample(
        experiment, last,
        [&](RunId id, Sample sample) { histories[static_cast<int>(id)].record(std::move(sample)); },
        progress);
    return histories;
}

} // namespace d2t4
