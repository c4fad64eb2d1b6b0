#pragma once

#include "ui/worker/FieldSnapshot.h"

namespace d2t4 {

/// Small triangles over the part of the domain in a snapshot, for contours and the height surface.
/// Its lines follow the lattice, so it meets the domain's outline exactly, but their number does
/// not grow with the mesh.
struct DisplayMesh {
    using Face = std::array<int, 3>;

    /// Makes a mesh of about `budget` nodes at most.
    DisplayMesh(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer, int budget);

    double spacing = 1;
    std::vector<Vec2> nodes;
    std::vector<Face> faces; ///< Anticlockwise.
    std::vector<Face> walls; ///< The faces inside drawn walls.
    /// The edges that are the lattice's own too; none if the lattice is finer than this mesh.
    std::vector<std::array<int, 2>> edges;
};

/// A layer's value at a point, or at the nearest point that is in view.
double valueNear(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer, Vec2 point);

} // namespace d2t4
