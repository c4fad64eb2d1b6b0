#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

namespace d2t4 {

inline constexpr double pi = std::numbers::pi;
inline constexpr double sqrt3 = std::numbers::sqrt3;

/// A point or a vector. Lengths are in the domain's units, in which the paper's rectangle is √3 ×
/// 1.
struct Vec2 {
    double x = 0;
    double y = 0;

    bool operator==(const Vec2&) const = default;
};

constexpr Vec2 operator+(Vec2 a, Vec2 b) {
    return {a.x + b.x, a.y + b.y};
}
constexpr Vec2 operator-(Vec2 a, Vec2 b) {
    return {a.x - b.x, a.y - b.y};
}
constexpr Vec2 operator*(double factor, Vec2 a) {
    return {factor * a.x, factor * a.y};
}
constexpr double dot(Vec2 a, Vec2 b) {
    return a.x * b.x + a.y * b.y;
}
/// Positive if b points to the left of a.
constexpr double cross(Vec2 a, Vec2 b) {
    return a.x * b.y - a.y * b.x;
}
inline double length(Vec2 a) {
    const double squared = dot(a, a);
    // hypot is slower, but the squares of a field that has almost died away would underflow.
    return squared > 1e-290 || a == Vec2{} ? std::sqrt(squared) : std::hypot(a.x, a.y);
}

/// A straight line between two points.
struct Segment {
    Vec2 from;
    Vec2 to;

    bool operator==(const Segment&) const = default;
};

/// The point of a segment that is nearest to another point.
inline Vec2 nearestOn(const Segment& segment, Vec2 point) {
    const Vec2 along = segment.to - segment.from;
    const double share = along == Vec2{} ? 0 : dot(point - segment.from, along) / dot(along, along);
    return segment.from + std::clamp(share, 0.0, 1.0) * along;
}

inline double distanceTo(const Segment& segment, Vec2 point) {
    return length(point - nearestOn(segment, point));
}

/// A rectangle with sides along the axes, by its lower left and upper right corners.
struct Box {
    Vec2 low;
    Vec2 high;

    constexpr Vec2 size() const { return high - low; }
    constexpr Vec2 centre() const { return 0.5 * (low + high); }
    constexpr bool contains(Vec2 p) const {
        return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
    }
    bool operator==(const Box&) const = default;
};

/// The smallest box that holds two.
inline Box hull(const Box& a, const Box& b) {
    return {{std::min(a.low.x, b.low.x), std::min(a.low.y, b.low.y)},
            {std::max(a.high.x, b.high.x), std::max(a.high.y, b.high.y)}};
}

/// The box with a margin on every side.
constexpr Box widened(const Box& box, double margin) {
    return {box.low - Vec2{margin, margin}, box.high + Vec2{margin, margin}};
}

/// A round length by which sizes that suit the paper's rectangle are scaled to suit this box.
inline double lengthUnitOf(const Box& bounds) {
    const double ratio = std::max(bounds.size().x, bounds.size().y) / 1.4;
    const double decade = std::pow(10.0, std::floor(std::log10(ratio)));
    return decade * (ratio < 1.5 * decade   ? 1
                     : ratio < 3.2 * decade ? 2
                     : ratio < 7 * decade   ? 5
                                            : 10);
}

/// The numbers from `low` to `high`, both included.
struct Interval {
    double low = 0;
    double high = 0;

    constexpr bool contains(double value) const { return value >= low && value <= high; }
    constexpr double width() const { return high - low; }
    /// Widened, if need be, to hold a value.
    constexpr Interval including(double value) const {
        return {std::min(low, value), std::max(high, value)};
    }
    /// The value `fraction` of the way from low to high.
    constexpr double at(double fraction) const { return low + fraction * width(); }
    bool operator==(const Interval&) const = default;
};

/// The integers from `first` up to, but without, `end`.
struct Range {
    int first = 0;
    int end = 0;

    constexpr int size() const { return end - first; }
    constexpr bool contains(int index) const { return index >= first && index < end; }
    bool operator==(const Range&) const = default;
};

/// The remainder that is never negative.
constexpr int wrapped(long long index, int period) {
    const auto rest = static_cast<int>(index % period);
    return rest < 0 ? rest + period : rest;
}

/// The largest integer that is not above a value, which must fit in an int.
inline int floorOf(double value) {
    return static_cast<int>(std::floor(value));
}

} // namespace d2t4
