#pragma once

#include "ui/charts/Chart.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

// Telling runs apart in a plot: A from B, and both from earlier ones.

/// Solid for run A, and long dashes for B.
Chart::Stroke strokeOf(RunId id);
/// For several fields of two runs. Each run keeps its colour, and the strokes tell the fields
/// apart.
Chart::Stroke strokeOf(RunId id, Field field);

/// A curve's name in a CSV file: B's ends in _b.
std::string csvNameOf(std::string_view name, RunId id);
/// What an earlier run differed in from the present run A: "s_j = 1.2, without pulses".
QString describeDifference(const PreviousRun& earlier, const Frame& present);

} // namespace d2t4
