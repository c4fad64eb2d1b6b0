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
    struct Entry {
        int to = 0;
        int edge = 0;
    };
    std::vector<int> firstOf_;   ///< For each node, and one more.
    std::vector<Entry> entries_; ///< By the node that they leave, and then by the one they reach.
};

} // namespace d2t4
