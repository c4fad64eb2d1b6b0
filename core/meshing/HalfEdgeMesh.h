#pragma once

#include "core/meshing/EdgeIndex.h"

namespace d2t4 {

/// A gap between two centres is too small below this share of their edge's length.
inline constexpr double leastGap = 1.0 / 20;

/// Triangles that know their neighbours, while they are refined and repaired.
struct HalfEdgeMesh {
    /// A named line inside the mesh becomes a wall, with two sides, if it is marked in `cutWalls`.
    /// That also parts the periodic edges on it.
    HalfEdgeMesh(const MeshParts& parts, const std::vector<bool>& cutWalls);

    int edgeCount() const { return static_cast<int>(twins.size()); }
    /// The node that a half edge leaves.
    int origin(int edge) const { return triangles[edge / 3][edge % 3]; }
    std::array<Vec2, 3> cornersOf(int triangle) const;
    Vec2 middleOf(int edge) const {
        return 0.5 * (nodes[origin(edge)] + nodes[origin(nextHalfEdge(edge))]);
    }
    /// True if the twin of a half edge lies elsewhere, since the mesh is periodic.
    bool isPeriodic(int edge) const {
        const int twin = twins[edge];
        return twin != noHalfEdge && (origin(twin) != origin(nextHalfEdge(edge)) ||
                                      origin(edge) != origin(nextHalfEdge(twin)));
    }
    /// True on a wall or a periodic edge.
    bool isOnBorder(int edge) const { return twins[edge] == noHalfEdge || isPeriodic(edge); }
    /// True on the border, and between two regions.
    bool isFixed(int edge) const {
        return isOnBorder(edge) || regionSetOf[edge / 3] != regionSetOf[twins[edge] / 3];
    }
    /// The gap between the circumcentres on an edge's two sides, over its length. On a wall the
    /// other side is the mirror image.
    double relativeGap(int edge) const;

    /// Cuts every triangle in four.
    void refine();
    /// Flips edges until only fixed edges have negative gaps. Returns the number of flips.
    std::int64_t makeDelaunay(const Progress& progress);
    /// Halves the fixed edges whose gaps are too small, and flips again. Returns how many it
    /// halved.
    std::int64_t splitFixedEdges(std::int64_t& flips, const Progress& progress);

    std::vector<Vec2> nodes;
    std::vector<Triangle> triangles;
    std::vector<int> regionSetOf;
    std::vector<int> twins;     ///< For each half edge, the one across it; noHalfEdge on a wall.
    std::vector<int> wallSetOf; ///< For each half edge on a wall, a position in `wallSets`.
    /// An edge may belong to several walls. These list positions in MeshParts::walls; the first is
    /// empty.
    std::vector<std::vector<int>> wallSets{{}};

private:
    /// Gives half edge `to` the twin and the walls that `from` has.
    void moveEdge(int from, int to);
    void join(int a, int b);
    void flip(int edge);
    /// Adds a node in the middle of an edge, and returns its number.
    int addMiddle(int edge);
    /// Cuts the triangle from its far corner to a node on the edge. The edge then ends at that
    /// node, and the one that is returned goes on from it.
    int splitTriangle(int edge, int node);
    std::int64_t flipAll(std::vector<int> suspects, const Progress& progress);
    void separateFans();
};

} // namespace d2t4
