#include "core/lattice/Stroke.h"

#include <algorithm>

namespace d2t4 {
namespace {

/// Where the vertical line at x is within `radius` of the segment. That shape is convex, so its
/// ends lie on one of the two discs or on one of the two straight sides.
std::optional<Interval> capsuleAt(double x, Vec2 a, Vec2 b, double radius) {
    std::optional<Interval> hull;
    const auto include = [&hull](double y) {
        hull = hull ? Interval{std::min(hull->low, y), std::max(hull->high, y)} : Interval{y, y};
    };
    for (const Vec2 end : {a, b})
        if (const double squared = radius * radius - (x - end.x) * (x - end.x); squared >= 0) {
            include(end.y - std::sqrt(squared));
            include(end.y + std::sqrt(squared));
        }
    const Vec2 along = b - a;
    if (std::abs(along.x) < 1e-12)
        return hull;
    for (const double side : {-radius, radius}) {
        const Vec2 from = a + side / length(along) * Vec2{-along.y, along.x};
        if (const double share = (x - from.x) / along.x; share >= 0 && share <= 1)
            include(from.y + share * along.y);
    }
    return hull;
}

} // namespace

std::vector<Range> rowsUnder(const Stroke& stroke, const Mesh& mesh, Strip strip) {
    return rowsUnder(stroke, mesh.column(strip), mesh.dx(), mesh.periodicInY());
}

std::vector<Range> rowsUnder(const Stroke& stroke, const CellColumn& column, double dx,
                             bool periodicInY) {
    const double radius = std::max(stroke.radius, 0.5001 * dx);
    const double x = column.x;
    const Range rows = column.rows;
    const auto rowAt = [&](double y) { return y * column.nx - 0.5 * column.stagger; };
    std::vector<Range> result;
    for (std::size_t i = 0; i < stroke.points.size(); ++i) {
        const auto part = capsuleAt(x, stroke.points[i > 0 ? i - 1 : 0], stroke.points[i], radius);
        if (!part)
            continue;
        const Range under{static_cast<int>(std::ceil(rowAt(part->low))),
                          static_cast<int>(std::floor(rowAt(part->high))) + 1};
        const Range inside{std::max(under.first, rows.first), std::min(under.end, rows.end)};
        if (inside.size() > 0)
            result.push_back(inside);
        // A cell on the seam is seen at the top as well.
        if (periodicInY && column.stagger == 0 && under.contains(column.nx))
            result.push_back({0, 1});
    }
    return result;
}

} // namespace d2t4
