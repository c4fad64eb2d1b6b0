#pragma once

#include "core/lattice/Mesh.h"
#include "core/meshing/Polygon.h"
#include "core/meshing/TriangleMesh.h"

namespace d2t4 {

/// The most corners that an outline and its holes may have together.
inline constexpr std::size_t maxOutlineCorners = 4000;
inline constexpr Box outlineLimits{{-1e6, -1e6}, {1e6, 1e6}};

/// The border of a domain that a mesher fills: a polygon with holes, or the unit circle.
struct Outline {
    /// The outer loop and then the holes, each running either way round. The circle has no loops.
    std::vector<Polygon> loops;

    /// The outline of the disc, the L or one of the drums.
    static Outline of(Domain domain);

    bool isCircle() const { return loops.empty(); }
    Box bounds() const;
    double area() const;
    double perimeter() const;
    /// True for a point inside, or on a wall.
    bool contains(Vec2 point) const;
    /// The walls: `side1`, `side2` and so on, then `hole1`, `hole2` and so on. The circle is one
    /// side.
    std::vector<MeshGroup> walls() const;
    /// The position in `walls` of a loop's side.
    int wallOf(std::size_t loop, std::size_t side) const;

    /// The wall that is nearest to a point, and its direction there, of length 1.
    struct NearestWall {
        int wall = 0;
        Vec2 along;
    };
    NearestWall nearestWall(Vec2 point) const;
    /// The stretches of the level line at y that lie inside, from left to right.
    std::vector<Interval> stretchesAt(double y) const;
};

/// A reason why some loops are no outline.
struct OutlineFault {
    bool inHoles = false;
    std::string sentence;
};
/// What is wrong with an outline; none if its loops are simple and apart, and every hole lies
/// inside the first loop and outside the others.
std::optional<OutlineFault> faultOf(const Outline& outline);

} // namespace d2t4
