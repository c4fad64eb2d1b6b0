#pragma once

#include "core/lattice/Geometry.h"

#include <span>
#include <vector>

namespace d2t4 {

/// Corners in order. The last is joined to the first.
using Polygon = std::vector<Vec2>;

/// Where the points of a meshed domain may lie.
inline constexpr Box everywhere{{-1e15, -1e15}, {1e15, 1e15}};

/// A polygon's area, which is positive if the corners run anticlockwise.
inline double areaOf(std::span<const Vec2> corners) {
    double twice = 0;
    for (std::size_t i = 2; i < corners.size(); ++i)
        twice += cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
    return twice / 2;
}

/// The side from corner i to the next.
inline Segment sideOf(std::span<const Vec2> corners, std::size_t i) {
    return {corners[i], corners[i + 1 == corners.size() ? 0 : i + 1]};
}

/// True for a point in an anticlockwise convex polygon, or no further out than `slack`.
inline bool isInConvex(std::span<const Vec2> corners, Vec2 point, double slack) {
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const Segment side = sideOf(corners, i);
        const Vec2 along = side.to - side.from;
        if (cross(along, point - side.from) < -slack * (std::abs(along.x) + std::abs(along.y)))
            return false;
    }
    return true;
}

/// True if a side crosses the level line at y; `x` is then the place. Two sides that meet on that
/// line count once.
inline bool crossesLevel(Segment side, double y, double& x) {
    if ((side.from.y > y) == (side.to.y > y))
        return false;
    // Always from below, so that both cells of an edge find the very same place.
    if (side.from.y > y)
        std::swap(side.from, side.to);
    x = side.from.x + (y - side.from.y) / (side.to.y - side.from.y) * (side.to.x - side.from.x);
    return true;
}

/// True for a point inside any polygon. One on a side belongs to just one of two polygons that
/// share it.
inline bool isInPolygon(std::span<const Vec2> corners, Vec2 point) {
    bool inside = false;
    for (std::size_t i = 0; i < corners.size(); ++i)
        if (double x = 0; crossesLevel(sideOf(corners, i), point.y, x) && x > point.x)
            inside = !inside;
    return inside;
}

/// The distance from a point to the nearest side.
inline double distanceToSides(std::span<const Vec2> corners, Vec2 point) {
    double least = length(corners[0] - point);
    for (std::size_t i = 0; i < corners.size(); ++i)
        least = std::min(least, distanceTo(sideOf(corners, i), point));
    return least;
}

/// How far outside a domain with these bounds a point may be, and still count as on its wall.
inline double slackOf(const Box& bounds) {
    return 1e-12 * length(bounds.size()) + 1e-15 * length(bounds.centre());
}

/// The point that is equally far from a triangle's corners.
inline Vec2 circumcentreOf(std::span<const Vec2, 3> corners) {
    const Vec2 b = corners[1] - corners[0];
    const Vec2 c = corners[2] - corners[0];
    return corners[0] +
           0.5 / cross(b, c) *
               Vec2{c.y * dot(b, b) - b.y * dot(c, c), b.x * dot(c, c) - c.x * dot(b, b)};
}

} // namespace d2t4
