#pragma once

#include "ui/charts/Chart.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

struct ErrorExtras {
    bool averaged = false;             ///< Adds the averaged momentum's errors.
    const History* wholeRun = nullptr; ///< The preview of the whole run, which is drawn dashed.
};

/// Each run's errors against time, with earlier runs behind them and a mark for each change.
Chart errorChart(const Frame& frame, const ViewSettings& view, const ErrorExtras& extras = {});
/// The time at which the axis ends. It grows in jumps, so that the curves hold still in between.
double timeShown(const Frame& frame);
/// The mass and the weighted norm against time, and why they stand in for the error.
Chart totalsChart(const Frame& frame);
/// A chart without curves, with the run's time axis and marks.
Chart againstTime(const Frame& frame, Chart::Axis y);

/// Adds a sample's value to a curve against time. It leaves a gap where steps went unmeasured.
void addPoint(std::vector<Vec2>& points, const Sample& sample, double value);
/// Draws the points that stand alone between gaps as dots, and says why there are gaps.
void markGaps(Chart& chart, const Frame& frame);

/// Replays an earlier run that a case has kept, to get its history.
PreviousRun replayedRun(const Case& earlier, History::Detail detail, const Progress& progress);

} // namespace d2t4
