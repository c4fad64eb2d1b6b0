#pragma once

#include "core/lattice/Geometry.h"

#include <cstdint>
#include <string>
#include <vector>

namespace d2t4 {

/// What was done to a mesh to make cells of it, and how good those are.
struct MeshReport {
    std::int64_t trianglesGiven = 0; ///< By the file, or by the mesher.
    std::int64_t quadranglesCut = 0;
    std::int64_t curvedElements = 0; ///< Of which only the corners are used.
    int refinements = 0;
    std::int64_t flips = 0;
    std::int64_t splits = 0; ///< Of edges on walls or between regions.
    std::int64_t merges = 0;
    std::int64_t triangles = 0; ///< After all that.
    std::int64_t cells = 0;
    /// Edges whose centres are still too close, and count as a twentieth of their length apart.
    std::int64_t widenedGaps = 0;
    double area = 0;
    double dx = 0;            ///< The Δx that the worst cell allows, which holds for all.
    double medianDx = 0;      ///< The Δx that half of the cells would allow.
    Vec2 worst;               ///< A point in that cell.
    bool isStaircase = false; ///< The cells are squares or hexagons, and need no repair.

    std::int64_t unjoinedEdges = 0; ///< They touch another part of the mesh, but are walls.
    Vec2 unjoinedAt{};
    std::int64_t periodicPairs = 0;      ///< Of the file's edges, which are joined.
    std::int64_t ruledPeriodicPairs = 0; ///< They are walls instead, since they have a rule.
    std::vector<std::string> remarks{};  ///< On how the file was read.

    /// A sentence for each thing that was done, and one on the time step.
    std::vector<std::string> sentences() const;
};

} // namespace d2t4
