#pragma once

#include "ui/charts/Chart.h"

namespace d2t4 {

/// False for a value that has no place on the axis.
bool isShown(double value, const Chart::Axis& axis);

/// The axis' own range, or one that holds what the chart shows.
Interval fitted(const Chart& chart, const Chart::Axis& axis, double Vec2::*coordinate);

/// Gives both axes the ranges of a box. Returns false instead if they cannot show it.
bool applyZoom(Chart& chart, const Box& zoom);

struct AxisTicks {
    std::vector<double> values;
    bool arePowers = false; ///< Of ten, or 2 or 5 times those, and to be written so.
    int digits = 6;         ///< Enough to tell them apart.
};

/// The ticks within a range: the axis' own, or at most about `most` round ones. There are two at
/// least.
AxisTicks ticksOf(const Chart::Axis& axis, Interval range, double most);

} // namespace d2t4
