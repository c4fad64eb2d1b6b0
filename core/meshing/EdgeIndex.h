#pragma once

#include "core/meshing/TriangleMesh.h"

namespace d2t4 {

// Half edge 3t + k runs from corner k of triangle t to its next corner, with the triangle on its
// left.

constexpr int nextHalfEdge(int edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
}
constexpr int previousHalfEdge(int edge) {
    return edge % 3 == 0 ? edge + 2 : edge - 1;
}
inline constexpr int noHalfEdge = -1;

/// Finds half edges by their nodes.
class EdgeIndex {
public:
    EdgeIndex(std::span<const Triangle> triangles, std::size_t nodeCount);

    /// The first half edge from one node to another, or noHalfEdge.
    int find(int from, int to) const;

private:
    std::vector<int> firstOf_; ///< Where each node's entries begin, and where the last one's end.
    /// The node that each half edge reaches, and the half edge, in order of the node that it
    /// leaves.
    std::vector<std::pair<int, int>> entries_;
};

} // namespace d2t4
