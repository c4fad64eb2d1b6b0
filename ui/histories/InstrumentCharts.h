#pragma once

#include "ui/charts/Chart.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

// Probes and profiles read single cells, so these charts show an averaged momentum unaveraged.

/// A field at each probe against time, with the exact one dashed.
Chart probesChart(const Frame& frame, Field field);
/// A field along the profile's line, computed against exact.
Chart profileChart(const Frame& frame, Field field);

} // namespace d2t4
