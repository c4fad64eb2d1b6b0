#pragma once

#include "core/lattice/Mesh.h"

#include <string>
#include <vector>

namespace d2t4 {

/// One straight wall of a domain.
struct DomainWall {
    std::string name; ///< As in `[boundary.NAME]`.
    Segment line;     ///< Anticlockwise.
};

/// None for the rectangle, `left` and `right` for the channel, and otherwise `side1`, `side2` and
/// so on along the outline. `width` is the channel's.
std::vector<DomainWall> domainWalls(Domain domain, double width = sqrt3);

/// The position in that list of the wall that is nearest to a point. There must be one.
std::size_t nearestWall(const std::vector<DomainWall>& walls, Vec2 point);

} // namespace d2t4
