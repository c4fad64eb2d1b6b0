#pragma once

#include "ui/plots/Chart.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

/// The errors against time, with earlier runs behind them and a mark for each change.
Chart errorChart(const Frame& frame, const ViewSettings& view);

} // namespace d2t4
