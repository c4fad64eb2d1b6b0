#pragma once

#include "core/meshing/HalfEdgeMesh.h"

namespace d2t4 {

/// Triangles, gathered into the cells of the scheme.
struct MergedCells {
    /// Merges triangles whose gap is below `narrowest` times their edge, but never across a fixed
    /// edge, and only into simple polygons with at most `mostLinks`.
    MergedCells(const HalfEdgeMesh& mesh, double narrowest, int mostLinks);

    int count() const { return static_cast<int>(centres.size()); }
    /// A cell's outer half edges, anticlockwise.
    std::span<const int> edgesOf(int cell) const {
        return std::span(edges).subspan(firstEdge[cell], firstEdge[cell + 1] - firstEdge[cell]);
    }

    std::vector<int> edges;
    std::vector<int> firstEdge{0};
    std::vector<Vec2> centres; ///< The mean of the triangles' circumcentres, weighted by area.
};

} // namespace d2t4
