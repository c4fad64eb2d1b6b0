#pragma once

#include "core/case/Case.h"

namespace d2t4 {

/// The strokes of one unbroken drag of the brush, and the rule that they have been given.
struct DrawnWall {
    std::vector<Stroke> strokes;
    Vec2 nearest; ///< The point of its middle line that is nearest to the one asked about.
    std::optional<WallRule> rule{};
};

/// The last wall among the events that passes within `slack` of a point; none if there is none.
std::optional<DrawnWall> drawnWallAt(std::span<const Event> events, Vec2 point, double slack = 0);

/// True if `later` goes on where `earlier` ended, with the same brush.
bool continues(const Stroke& later, const Stroke& earlier);

/// True if drawnWallAt would find a wall at the point. It is quicker than that call.
bool isDrawnOver(std::span<const Event> events, Vec2 point);

/// All that has been drawn and erased, in order. Copies of a run share the strokes.
using Strokes = std::vector<std::shared_ptr<const Stroke>>;

/// True if the last stroke over a point drew a wall. A point on a wall's face is not under it.
bool isUnderWall(const Strokes& strokes, Vec2 point);
/// True if a straight way crosses the middle line of a wall that has not been erased there.
bool crossesWall(const Strokes& strokes, const Segment& way);

} // namespace d2t4
