#include "core/meshing/Outline.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

struct NumberedSide {
    Segment line;
    Box box;
    std::size_t loop = 0;
    std::size_t index = 0;
};

std::string nameOf(const NumberedSide& side) {
    return side.loop == 0 ? fmt::format("side {}", side.index + 1)
                          : fmt::format("side {} of hole {}", side.index + 1, side.loop);
}

/// Where two sides cross, or come within `slack`. The corner between neighbours does not count.
std::optional<Vec2> meetingOf(const Segment& a, const Segment& b, bool areNeighbours,
                              double slack) {
    for (const auto& [own, other] : {std::pair(a, b), std::pair(b, a)})
        for (const Vec2 end : {own.from, own.to})
            if (distanceTo(other, end) <= slack &&
                !(areNeighbours && (end == other.from || end == other.to)))
                return end;
    const auto heights = [](const Segment& line, const Segment& other) {
        return Vec2{cross(line.to - line.from, other.from - line.from),
                    cross(line.to - line.from, other.to - line.from)};
    };
    const Vec2 ofA = heights(b, a);
    const Vec2 ofB = heights(a, b);
    if (areNeighbours || ofA.x * ofA.y >= 0 || ofB.x * ofB.y >= 0)
        return std::nullopt;
    return a.from + ofA.x / (ofA.x - ofA.y) * (a.to - a.from);
}

std::optional<OutlineFault> crossingIn(const Outline& outline) {
    const double slack = 1e-7 * length(outline.bounds().size()) + slackOf(outline.bounds());
    std::vector<NumberedSide> sides;
    for (std::size_t loop = 0; loop < outline.loops.size(); ++loop)
        for (std::size_t i = 0; i < outline.loops[loop].size(); ++i) {
            const Segment line = sideOf(outline.loops[loop], i);
            sides.push_back(
                {line, widened(boxAround(std::array{line.from, line.to}), slack), loop, i});
            if (length(line.to - line.from) <= slack)
                return OutlineFault{loop > 0,
                                    fmt::format("The outline's {} has no length: the corner ({:g}, "
                                                "{:g}) comes twice in a row.",
                                                nameOf(sides.back()), line.from.x, line.from.y)};
        }
    for (std::size_t i = 0; i < sides.size(); ++i)
        for (std::size_t k = i + 1; k < sides.size(); ++k) {
            const NumberedSide& a = sides[i];
            const NumberedSide& b = sides[k];
            if (!touches(a.box, b.box))
                continue;
            const bool areNeighbours =
                a.loop == b.loop && (k == i + 1 || k - i + 1 == outline.loops[a.loop].size());
            if (const auto at = meetingOf(a.line, b.line, areNeighbours, slack))
                return OutlineFault{
                    b.loop > 0,
                    fmt::format("The outline crosses itself: {} meets {} at ({:.6g}, {:.6g}).",
                                nameOf(a), nameOf(b), at->x, at->y)};
        }
    return std::nullopt;
}

} // namespace

Outline Outline::of(Domain domain) {
    switch (domain) {
    case Domain::LShape: return {{{{-1, -1}, {0, -1}, {0, 0}, {1, 0}, {1, 1}, {-1, 1}}}};
    // Gordon, Webb and Wolpert's pair, placed as in Driscoll, SIAM Review 39 (1997).
    case Domain::DrumA:
        return {{{{-1, -1}, {1, -1}, {1, -3}, {3, -1}, {3, 1}, {-1, 1}, {-1, 3}, {-3, 1}}}};
    case Domain::DrumB:
        return {{{{1, 1}, {-1, 1}, {-1, 3}, {-3, 3}, {-3, 1}, {1, -3}, {1, -1}, {3, -1}}}};
    default: return {};
    }
}

Box Outline::bounds() const {
    return isCircle() ? Box{{-1, -1}, {1, 1}} : boxAround(loops.front());
}

double Outline::area() const {
    double sum = isCircle() ? pi : 2 * std::abs(areaOf(loops.front()));
    for (const Polygon& loop : loops)
        sum -= std::abs(areaOf(loop));
    return sum;
}

double Outline::perimeter() const {
    double sum = isCircle() ? 2 * pi : 0;
    for (const Polygon& loop : loops)
        for (std::size_t i = 0; i < loop.size(); ++i)
            sum += length(sideOf(loop, i).to - loop[i]);
    return sum;
}

bool Outline::contains(Vec2 point) const {
    const double slack = slackOf(bounds());
    if (isCircle())
        return length(point) <= 1 + slack;
    return std::ranges::count_if(
               loops, [&](const Polygon& loop) { return isInPolygon(loop, point); }) == 1 ||
           std::ranges::any_of(
               loops, [&](const Polygon& loop) { return distanceToSides(loop, point) <= slack; });
}

std::vector<MeshGroup> Outline::walls() const {
    std::vector<MeshGroup> groups;
    for (std::size_t side = 1; side <= (isCircle() ? 1 : loops.front().size()); ++side)
        groups.push_back({fmt::format("side{}", side)});
    for (std::size_t hole = 1; hole < loops.size(); ++hole)
        groups.push_back({fmt::format("hole{}", hole)});
    return groups;
}

int Outline::wallOf(std::size_t loop, std::size_t side) const {
    return static_cast<int>(isCircle() ? 0 : loop == 0 ? side : loops.front().size() + loop - 1);
}

Outline::NearestWall Outline::nearestWall(Vec2 point) const {
    NearestWall nearest{0, {-point.y, point.x}};
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t loop = 0; loop < loops.size(); ++loop)
        for (std::size_t i = 0; i < loops[loop].size(); ++i)
            if (const Segment side = sideOf(loops[loop], i); distanceTo(side, point) < least) {
                least = distanceTo(side, point);
                nearest = {wallOf(loop, i), side.to - side.from};
            }
    return {nearest.wall, (1 / length(nearest.along)) * nearest.along};
}

std::vector<Interval> Outline::stretchesAt(double y) const {
    if (isCircle())
        return std::abs(y) < 1 ? std::vector{Interval{-std::sqrt(1 - y * y), std::sqrt(1 - y * y)}}
                               : std::vector<Interval>();
    std::vector<double> crossings;
    for (const Polygon& loop : loops)
        for (std::size_t i = 0; i < loop.size(); ++i)
            if (double x = 0; crossesLevel(sideOf(loop, i), y, x))
                crossings.push_back(x);
    std::ranges::sort(crossings);
    std::vector<Interval> stretches;
    for (std::size_t i = 1; i < crossings.size(); i += 2)
        stretches.push_back({crossings[i - 1], crossings[i]});
    return stretches;
}

std::optional<OutlineFault> faultOf(const Outline& outline) {
    const std::vector<Polygon>& loops = outline.loops;
    std::size_t corners = 0;
    for (std::size_t loop = 0; loop < loops.size(); ++loop) {
        if (loops[loop].size() < 3)
            return OutlineFault{
                loop > 0, loop == 0 ? "An outline needs at least three corners."
                                    : fmt::format("Hole {} needs at least three corners.", loop)};
        if ((corners += loops[loop].size()) > maxOutlineCorners)
            return OutlineFault{loop > 0, fmt::format("An outline and its holes can have at most "
                                                      "{} corners. For more, use a mesh file.",
                                                      maxOutlineCorners)};
        for (const Vec2 corner : loops[loop])
            if (!outlineLimits.contains(corner))
                return OutlineFault{
                    loop > 0, fmt::format("No corner can lie beyond ±{:g}.", outlineLimits.high.x)};
    }
    if (auto fault = crossingIn(outline))
        return fault;
    for (std::size_t hole = 1; hole < loops.size(); ++hole)
        for (std::size_t other = 0; other < loops.size(); ++other)
            if (other != hole && isInPolygon(loops[other], loops[hole].front()) != (other == 0))
                return OutlineFault{
                    true, other == 0 ? fmt::format("Hole {} is not inside the outline.", hole)
                                     : fmt::format("Hole {} lies inside hole {}.", hole, other)};
    return std::nullopt;
}

} // namespace d2t4
