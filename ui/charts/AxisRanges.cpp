#include "ui/charts/AxisRanges.h"

#include "core/lattice/Geometry.h"
#include "ui/style/Ticks.h"

#include <cmath>

namespace d2t4 {

namespace {

Interval extentOf(const Chart& chart, const Chart::Axis& axis, double Vec2::*coordinate) {
    Interval extent{1e308, -1e308};
    for (const Chart::Curve& curve : chart.curves)
        for (const Vec2 point : curve.points)
            if (curve.stroke != Chart::Stroke::Faint && isShown(point.*coordinate, axis))
                extent = extent.including(point.*coordinate);
    return extent;
}

/// Multiples of every `stride`th power of ten, to cover the range.
std::vector<double> decadeTicks(Interval range, int stride, std::initializer_list<double> factors) {
    const int low = static_cast<int>(std::floor(std::log10(range.low)));
    std::vector<double> ticks;
    for (int power = low - wrapped(low, stride);
         power <= std::min(std::log10(range.high) + 1, 308.0); power += stride)
        for (const double factor : factors)
            ticks.push_back(factor * std::pow(10.0, power));
    return ticks;
}

} // namespace

bool isShown(double value, const Chart::Axis& axis) {
    return std::isfinite(value) && (axis.scale == Chart::Scale::Linear || value > 0);
}

Interval fitted(const Chart& chart, const Chart::Axis& axis, double Vec2::*coordinate) {
    if (axis.range)
        return *axis.range;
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

bool applyZoom(Chart& chart, const Box& zoom) {
    const auto suits = [](Interval range, const Chart::Axis& axis) {
        const double size = std::max(-range.low, range.high);
        return isShown(range.low, axis) && range.width() > 1e-12 * size &&
               Interval{1e-250, 1e250}.contains(size);
    };
    const Interval x{zoom.low.x, zoom.high.x};
    const Interval y{zoom.low.y, zoom.high.y};
    if (!suits(x, chart.x) || !suits(y, chart.y))
        return false;
    chart.x.range = x;
    chart.y.range = y;
    return true;
}

AxisTicks ticksOf(const Chart::Axis& axis, Interval range, double most) {
    const int digits = std::max(6, 3 + extraDigitsFor(range));
    const bool log = axis.scale == Chart::Scale::Log;
    const auto within = [&](std::vector<double> ticks) {
        std::erase_if(ticks, [&](double tick) {
            const double slack = 1e-9 * (log ? tick : range.width());
            return tick < range.low - slack || tick > range.high + slack;
        });
        return ticks;
    };
    if (std::vector<double> own = within(axis.ticks); own.size() > 1)
        return {std::move(own), false, digits};
    if (!log || range.high <= 9.9 * range.low)
        return {roundTicks(range, most), false, digits};
    const double decades = std::log10(range.high) - std::log10(range.low);
    for (int stride = static_cast<int>(std::ceil(decades / most)); stride > 0 && decades >= 1.99;
         --stride)
        if (std::vector<double> powers = within(decadeTicks(range, stride, {1})); powers.size() > 1)
            return {std::move(powers), true};
    return {within(decadeTicks(range, 1, {1, 2, 5})), true};
}

} // namespace d2t4
