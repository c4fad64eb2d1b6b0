#include "core/exact/Bessel.h"

namespace d2t4 {
namespace {

/// Of any whole order.
double besselJ(int order, double x) {
    return (order < 0 && order % 2 != 0 ? -1 : 1) * std::cyl_bessel_j(std::abs(order), x);
}

} // namespace

BesselMode::BesselMode(Mode mode, WallKind walls) : order_(mode.m) {
    const auto isPositiveAt = [&](double x) {
        return (walls == WallKind::Fixed ? besselJ(order_, x)
                                         : besselJ(order_ - 1, x) - besselJ(order_ + 1, x)) > 0;
    };
    // No zero lies below the order, and no two are less than 3 apart.
    double low = std::max(0.5, 1.0 * order_);
    for (int found = 0; found < mode.n; ++low) {
        if (isPositiveAt(low) == isPositiveAt(low + 1) || ++found < mode.n)
            continue;
        k_ = low;
        for (int halving = 1; halving <= 53; ++halving)
            if (const double more = k_ + std::ldexp(1.0, -halving);
                isPositiveAt(more) == isPositiveAt(low))
                k_ = more;
    }
}

BesselMode::Value BesselMode::at(Vec2 point) const {
    const double x = k_ * length(point);
    const double angle = std::atan2(point.y, point.x);
    // The gradient is a sum of the orders above and below, with no division by r.
    const auto term = [&](int order) {
        return k_ / 2 * besselJ(order, x) * Vec2{std::cos(order * angle), std::sin(order * angle)};
    };
    const Vec2 below = term(order_ - 1);
    const Vec2 above = term(order_ + 1);
    return {besselJ(order_, x) * std::cos(order_ * angle), {below.x - above.x, -below.y - above.y}};
}

} // namespace d2t4
