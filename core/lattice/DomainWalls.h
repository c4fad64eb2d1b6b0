#pragma once

#include "core/lattice/Mesh.h"

#include <string>
#include <vector>

namespace d2t4 {

/// A named wall of a domain.
struct DomainWall {
    std::string name;           ///< As in `[boundary.NAME]`.
    std::vector<Segment> lines; ///< With the domain on their left.
    int number = 0;             ///< In a mesh file, where it is a name too.
    bool runsInside = false;    ///< It is then a wall only if it has a rule of its own.
};

/// The walls of a regular lattice's domain: none for the rectangle, `left` and `right` for the
/// channel, and otherwise `side1`, `side2` and so on. `width` is the channel's width.
std::vector<DomainWall> domainWalls(Domain domain, double width = sqrt3);

double distanceTo(const DomainWall& wall, Vec2 point);
/// The position in `walls` of the one that is nearest to a point. The list must not be empty.
std::size_t nearestWall(const std::vector<DomainWall>& walls, Vec2 point);

} // namespace d2t4
