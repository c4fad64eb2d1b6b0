#pragma once

#include "ui/charts/Chart.h"

namespace d2t4 {

/// False for a value that has no place on the axis.
bool isShown(double value, const Chart::Axis& axis);

/// The range to show on an axis: its own, or else one that holds the chart's data.
Interval fitted(const Chart& chart, const Chart::Axis& axis, double Vec2::*coordinate);

/// Gives both axes the ranges of a box. Returns false instead if they cannot show it.
bool applyZoom(Chart& chart, const Box& zoom);

struct AxisTicks {
    std::vector<double> values;
    bool arePowers = false; ///< True if the values are to be written as 1, 2 or 5 times 10ⁿ.
    int digits = 6;         ///< Enough significant digits to tell the values apart.
};

/// At least two ticks within a range: the axis's own, or else up to about `most` round ones.
AxisTicks ticksOf(const Chart::Axis& axis, Interval range, double most);

} // namespace d2t4
