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
    std::vector<Face> faces; ///< The faces outside drawn walls, with corners anticlockwise.
    std::vector<Face> walls; ///< The faces inside drawn walls.
    /// The edges that are the lattice's own too; none if the lattice is finer than this mesh.
    std::vector<std::array<int, 2>> edges;
    /// For each node, the cells that its value comes from, counted among the snapshot's open
    /// cells. Empty unless this mesh follows the cells of a meshed domain.
    std::vector<std::vector<int>> cellsNear;
};

/// True if a snapshot lists its cells, and they are few enough to be used one by one.
inline bool listsFewCells(const FieldSnapshot& snapshot, int budget) {
    return !snapshot.cells.empty() && std::ssize(snapshot.cells) <= 4 * budget;
}

/// A layer's value at a point, or at the nearest point that is in view.
double valueNear(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer, Vec2 point);

} // namespace d2t4
