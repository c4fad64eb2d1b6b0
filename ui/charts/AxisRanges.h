#pragma once

#include "ui/charts/Chart.h"

namespace d2t4 {

/// False for a value that has no place on the axis.
bool isShown(double value, const Chart::Axis& axis);

/// The axis' own range, or one that holds what the chart shows.
Interval fitted(const Chart& chart, const Chart::Axis& axis, double Vec2::*coordinate);

/// About `count` powers of ten that cover a range, with 2 and 5 between them if it spans less than
/// two decades.
std::vector<double> decadeTicks(Interval range, int count);

} // namespace d2t4
