#pragma once

#include "core/lattice/Geometry.h"

#include <cstdint>
#include <string>
#include <vector>

namespace d2t4 {

/// What was done to a mesh to make cells of it, and how good those are.
struct MeshReport {
    std::int64_t trianglesGiven = 0; ///< The triangles of the file, or of the mesher.
    std::int64_t quadranglesCut = 0;
    std::int64_t curvedElements = 0; ///< Elements of higher order, of which only corners are used.
    int refinements = 0;
    std::int64_t flips = 0;
    std::int64_t splits = 0; ///< Edges on walls or between regions that were halved.
    std::int64_t merges = 0;
    std::int64_t triangles = 0; ///< The triangles after refining and repair.
    std::int64_t cells = 0;
    /// Edges whose centres are still too close, and count as a twentieth of their length apart.
    std::int64_t widenedGaps = 0;
    double area = 0;
    double dx = 0;            ///< The Δx that the worst cell allows, which holds for all.
    double medianDx = 0;      ///< The Δx that half of the cells would allow.
    Vec2 worst;               ///< A point in the cell that sets Δx.
    bool isStaircase = false; ///< The cells are squares or hexagons, and need no repair.

    std::int64_t unjoinedEdges = 0; ///< Edges that touch another part of the mesh, but are walls.
    Vec2 unjoinedAt{};
    std::int64_t periodicPairs = 0;      ///< Pairs of the file's periodic edges that are joined.
    std::int64_t ruledPeriodicPairs = 0; ///< Periodic pairs that are walls, since they have a rule.
    std::vector<std::string> remarks{};  ///< Sentences on how the file was read.

    /// A sentence for each thing that was done, and one on the time step.
    std::vector<std::string> sentences() const;
};

} // namespace d2t4
