#pragma once

#include "ui/charts/Chart.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

// Telling runs apart in a plot: A from B, and both from earlier ones.

/// A run's stroke: solid for A, and long dashes for B.
Chart::Stroke strokeOf(RunId id);
/// A field's stroke in a plot of two runs, where colours tell the runs apart.
Chart::Stroke strokeOf(RunId id, Field field);

/// A curve's name in a CSV file: B's ends in _b.
std::string csvNameOf(std::string_view name, RunId id);
/// What an earlier run differed in from the present run A: "s_j = 1.2, without pulses".
QString describeDifference(const PreviousRun& earlier, const Frame& present);

} // namespace d2t4
