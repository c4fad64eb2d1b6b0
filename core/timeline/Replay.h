#pragma once

#include "core/case/Comparison.h"
#include "core/measure/History.h"

namespace d2t4 {

/// Runs a case from its start to a step, and measures each of its runs at every step of the case.
void forEachSample(const Case& experiment, std::int64_t last,
                   const std::function<void(RunId, Sample)>& visit, const Progress& progress = {});

/// What pictures of the plots against time need: the peaks, unless one of them is zoomed.
inline History::Detail detailForPictures(const PlotSettings& plots) {
    return std::ranges::any_of(plots.zooms,
                               [](auto& zoom) { return isAgainstTime(zoom.first.first); })
               ? History::Detail::Every
               : History::Detail::Peaks;
}

/// Runs a case up to a step, and returns the history of run A and that of run B.
std::array<History, 2> replayedHistories(const Case& experiment, std::int64_t last,
                                         History::Detail detail, const Progress& progress = {});

} // namespace d2t4
