#include "core/case/DrawnWalls.h"

#include "core/cells/CellGrid.h"

#include <algorithm>

namespace d2t4 {

namespace {

Vec2 nearestOnStrokes(std::span<const Stroke> strokes, Vec2 point) {
    Vec2 best = strokes.front().points.front();
    for (const Stroke& stroke : strokes)
        for (std::size_t i = 1; i < stroke.points.size(); ++i)
            if (const Vec2 near = nearestOn({stroke.points[i - 1], stroke.points[i]}, point);
                length(near - point) < length(best - point))
                best = near;
    return best;
}

std::vector<DrawnWall>::reverse_iterator lastWallAt(std::vector<DrawnWall>& walls, Vec2 point,
                                                    double slack) {
    return std::find_if(walls.rbegin(), walls.rend(), [&](const DrawnWall& wall) {
        return length(nearestOnStrokes(wall.strokes, point) - point) <=
               wall.strokes.front().radius + slack;
    });
}

} // namespace

bool continues(const Stroke& later, const Stroke& earlier) {
    return later.brush == earlier.brush && later.radius == earlier.radius &&
           later.points.front() == earlier.points.back();
}

std::optional<DrawnWall> drawnWallAt(std::span<const Event> events, Vec2 point, double slack) {
    std::vector<DrawnWall> walls;
    for (const Event& event : events) {
        if (const auto* stroke = std::get_if<Stroke>(&event.action);
            stroke != nullptr && stroke->brush == Brush::Draw) {
            if (walls.empty() || walls.back().rule ||
                !continues(*stroke, walls.back().strokes.back()))
                walls.emplace_back();
            walls.back().strokes.push_back(*stroke);
        } else if (const auto* given = std::get_if<DrawnWallRule>(&event.action)) {
            if (const auto wall = lastWallAt(walls, given->at, 0); wall != walls.rend())
                wall->rule = given->rule;
        }
    }
    const auto wall = lastWallAt(walls, point, slack);
    if (wall == walls.rend())
        return std::nullopt;
    wall->nearest = nearestOnStrokes(wall->strokes, point);
    return std::move(*wall);
}

bool isDrawnOver(std::span<const Event> events, Vec2 point) {
    return std::any_of(events.rbegin(), events.rend(), [point](const Event& event) {
        const auto* stroke = std::get_if<Stroke>(&event.action);
        return stroke != nullptr && stroke->brush == Brush::Draw &&
               length(nearestOnStrokes({stroke, 1}, point) - point) <= stroke->radius;
    });
}

bool isUnderWall(const Strokes& strokes, Vec2 point) {
    const auto last = std::find_if(strokes.rbegin(), strokes.rend(), [point](const auto& stroke) {
        return length(nearestOnStrokes({stroke.get(), 1}, point) - point) <
               (1 - 1e-9) * stroke->radius;
    });
    return last != strokes.rend() && (*last)->brush == Brush::Draw;
}

bool crossesWall(const Strokes& strokes, const Segment& way) {
    for (const auto& stroke : strokes)
        for (std::size_t i = 1; i < stroke->points.size() && stroke->brush == Brush::Draw; ++i)
            if (const auto at = crossingOf(way, {stroke->points[i - 1], stroke->points[i]});
                at && isUnderWall(strokes, *at))
                return true;
    return false;
}

} // namespace d2t4
