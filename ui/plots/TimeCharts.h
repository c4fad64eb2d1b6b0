#pragma once

#include "ui/charts/Chart.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

struct ErrorExtras {
    bool averaged = false;             ///< The averaged momentum's errors too, in acoustics.
    const History* wholeRun = nullptr; ///< The preview of the whole run, which is drawn dashed.
};

/// Each run's errors against time, with earlier runs behind them and a mark for each change.
Chart errorChart(const Frame& frame, const ViewSettings& view, const ErrorExtras& extras = {});
/// Where the time axis ends. It grows in jumps, so that the curves hold still in between.
double timeShown(const Frame& frame);
/// The mass and the weighted norm against time, and why they stand in for the error.
Chart totalsChart(const Frame& frame);
/// A chart without curves, with the run's time axis and marks.
Chart againstTime(const Frame& frame, Chart::Axis y);

} // namespace d2t4
