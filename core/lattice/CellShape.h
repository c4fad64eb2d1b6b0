#pragma once

#include "core/lattice/Lattice.h"

namespace d2t4 {

/// All that the scheme needs to know of a cell's geometry. Lengths are in the domain's units.
struct CellShape {
    struct Edge {
        Vec2 normal; ///< Outward, of length 1.
        Vec2 arm;    ///< From the cell's centre to the edge's middle.
        double length = 0;
        /// The distance to the centre across the edge, or at a wall to the centre's mirror image.
        double gap = 0;
    };

    double area = 0;
    std::vector<Edge> edges;

    /// A regular polygon with these normals, whose neighbours' centres are `dx` away.
    static CellShape regular(const std::vector<Vec2>& normals, double dx) {
        const auto count = static_cast<double>(normals.size());
        const double side = dx * std::tan(pi / count);
        CellShape shape{count * side * dx / 4, {}};
        for (const Vec2 normal : normals)
            shape.edges.push_back({normal, dx / 2 * normal, side, dx});
        return shape;
    }
};

} // namespace d2t4
