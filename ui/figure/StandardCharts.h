#pragma once

#include "core/measure/History.h"
#include "ui/charts/Chart.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

/// Says which of the plots of this kind a figure shows with this view.
PlotId plotIdOf(PlotKind kind, const ViewSettings& view);

/// A plot as its tab shows it with this view, but not zoomed, and worked out in full without a
/// window. Throws InputError if the case has nothing for it.
Chart standardChart(PlotKind kind, const Frame& frame, const ViewSettings& view,
                    const Progress& progress = {});

/// As much of a frame as standardChart needs. There must be a history for each of the case's runs.
Frame frameForCharts(const Run& run, std::span<const History> histories, Field field);

} // namespace d2t4
