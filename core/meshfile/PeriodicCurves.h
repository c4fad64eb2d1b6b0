#pragma once

#include "core/meshing/TriangleMesh.h"

namespace d2t4 {

/// A curve or a point of a Gmsh file that is the periodic copy of another.
struct PeriodicLink {
    int dimension = 0;
    int copy = 0; ///< The tag of the copy.
    int original = 0;
    std::vector<std::pair<int, int>> nodes{}; ///< Each node of the copy, with its original.
};

/// Gives the parts a join for each edge that a shift carries to its original, and remarks on the
/// curves that cannot be joined. Throws InputError.
void joinPeriodicCurves(MeshParts& parts, std::span<const PeriodicLink> links);

} // namespace d2t4
