#pragma once

#include "core/study/Sweep.h"
#include "ui/charts/Chart.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

/// A sweep over two of s_j, s_e and α, as far as it has got, with the quartic curve and the point
/// that the sliders are at.
Chart mapChart(const SweepPlan& plan, const SweepResult& result, const Frame& frame, RunId mapped);

} // namespace d2t4
