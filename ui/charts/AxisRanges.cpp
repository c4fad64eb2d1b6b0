#include "ui/charts/AxisRanges.h"

#include "core/lattice/Geometry.h"

#include <cmath>

namespace d2t4 {

namespace {

Interval extentOf(const Chart& chart, const Chart::Axis& axis, double Vec2::*coordinate) {
    Interval extent{1e308, -1e308};
    for (const Chart::Curve& curve : chart.curves)
        for (const Vec2 point : curve.points)
            if (curve.stroke != Chart::Stroke::Faint && isShown(point.*coordinate, axis))
                extent = {std::min(extent.low, point.*coordinate),
                          std::max(extent.high, point.*coordinate)};
    return extent;
}

} // namespace

bool isShown(double value, const Chart::Axis& axis) {
    return std::isfinite(value) && (axis.scale == Chart::Scale::Linear || value > 0);
}

Interval fitted(const Chart& chart, const Chart::Axis& axis, double Vec2::*coordinate) {
    if (axis.range)
        return {axis.range->low, axis.range->high};
    if (chart.heat)
        return {chart.heat->box.low.*coordinate, chart.heat->box.high.*coordinate};
    const Interval extent = extentOf(chart, axis, coordinate);
    const bool log = axis.scale == Chart::Scale::Log;
    if (extent.low > extent.high)
        return log ? Interval{1e-4, 1} : Interval{0, 1};
    if (log)
        return {std::max(1e-250, std::pow(10.0, std::floor(std::log10(extent.low) - 0.02))),
                std::max(1e-249, std::pow(10.0, std::ceil(std::log10(extent.high) + 0.02)))};
    const double pad = std::max({0.06 * extent.width(), 1e-3 * std::abs(extent.high), 1e-200});
    return extent == Interval{}
               ? Interval{0, 1}
               : Interval{extent.low == 0 ? 0 : extent.low - pad, extent.high + pad};
}

std::vector<double> decadeTicks(Interval range, int count) {
    const int low = static_cast<int>(std::floor(std::log10(range.low)));
    const double decades = std::log10(range.high) - std::log10(range.low);
    const int stride = static_cast<int>(std::ceil(decades / (count + 2)));
    std::vector<double> ticks;
    for (int power = low - wrapped(low, stride); power <= low + decades + 1; power += stride)
        for (const double factor : {1, 2, 5})
            if (factor == 1 || decades < 1.99)
                ticks.push_back(factor * std::pow(10.0, power));
    return ticks;
}

} // namespace d2t4
