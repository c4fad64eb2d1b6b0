#pragma once

#include "ui/charts/Chart.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

// An instrument reads single triangles, so for an averaged momentum these show the plain one.

/// A field at each probe against time, with the exact one dashed.
Chart probesChart(const Frame& frame, Field field);
/// A field along the profile's line, computed against exact.
Chart profileChart(const Frame& frame, Field field);

} // namespace d2t4
