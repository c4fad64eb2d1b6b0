#include "ui/style/Ticks.h"

#include <algorithm>
#include <span>

namespace d2t4 {
namespace {

double roundedUpTo(double value, std::span<const double> mantissas) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    for (const double mantissa : mantissas)
        if (mantissa * power >= value * (1 - 1e-9))
            return mantissa * power;
    return 10 * power;
}

std::vector<double> multiplesIn(Interval interval, double leastStep) {
    const double step = roundedUpTo(leastStep, std::array{1.0, 2.0, 5.0});
    std::vector<double> ticks;
    const double first = std::ceil(interval.low / step - 1e-6);
    for (int i = 0; i < 100 && (first + i) * step <= interval.high + 1e-6 * step; ++i)
        ticks.push_back((first + i) * step);
    return ticks;
}

} // namespace

std::vector<double> roundTicks(Interval interval, double most) {
    most = std::max(most, 1.0);
    std::vector<double> ticks = multiplesIn(interval, interval.width() / most);
    // One tick gives no scale. Of the finer ones, there is room for the outer two only.
    for (double parts = most; ticks.size() < 2 && parts < 8; parts *= 1.5)
        if (ticks = multiplesIn(interval, interval.width() / parts); ticks.size() > 2)
            ticks = {ticks.front(), ticks.back()};
    return ticks;
}

int extraDigitsFor(Interval interval) {
    const double ratio = std::max(-interval.low, interval.high) / interval.width();
    return ratio >= 10 ? static_cast<int>(std::log10(std::min(ratio, 1e12))) : 0;
}

double roundedUp(double value) {
    return roundedUpTo(value, std::array{1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0});
}

} // namespace d2t4
