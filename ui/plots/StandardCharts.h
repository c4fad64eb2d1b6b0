#pragma once

#include "core/experiment/History.h"
#include "ui/charts/Chart.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

/// A plot as its tab would first show it with this view, worked out in full and without a window.
/// Throws InputError if the case has nothing for it.
Chart standardChart(PlotKind kind, const Frame& frame, const ViewSettings& view,
                    const Progress& progress = {});

/// As much of a frame as those need. There must be a history for each of the case's runs.
Frame frameForCharts(const Run& run, std::span<const History> histories);

} // namespace d2t4
