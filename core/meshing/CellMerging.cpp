#include "core/meshing/CellMerging.h"

#include "core/meshing/Polygon.h"

#include <numeric>

namespace d2t4 {
namespace {

/// Cells as rings of half edges.
class EdgeRings {
public:
    explicit EdgeRings(const HalfEdgeMesh& mesh)
        : mesh_(mesh), next_(mesh.edgeCount()), cellOf_(mesh.triangles.size()) {
        for (int edge = 0; edge < mesh.edgeCount(); ++edge)
            next_[edge] = nextHalfEdge(edge);
        std::iota(cellOf_.begin(), cellOf_.end(), 0);
    }

    bool isInner(int edge) const { return next_[edge] == noHalfEdge; }

    /// Appends the ring that begins with an outer half edge.
    void listFrom(int first, std::vector<int>& edges) const {
        edges.push_back(first);
        for (int edge = next_[first]; edge != first; edge = next_[edge])
            edges.push_back(edge);
    }

    /// The lowest triangle of the cell that holds this one.
    int cellOf(int triangle) const {
        while (cellOf_[triangle] != triangle)
            triangle = cellOf_[triangle];
        return triangle;
    }

    void mergeAcross(int edge, int mostLinks) {
        const int twin = mesh_.twins[edge];
        own_.clear();
        other_.clear();
        listFrom(edge, own_);
        listFrom(twin, other_);
        // With a third corner in common, the two would touch themselves or enclose a hole.
        const auto shared = std::ranges::count_if(own_, [&](int a) {
            return std::ranges::any_of(other_,
                                       [&](int b) { return mesh_.origin(a) == mesh_.origin(b); });
        });
        if (shared != 2 || std::ssize(own_) + std::ssize(other_) - 2 > mostLinks)
            return;
        next_[own_.back()] = other_[1];
        next_[other_.back()] = own_[1];
        next_[edge] = next_[twin] = noHalfEdge;
        const int a = cellOf(edge / 3);
        const int b = cellOf(twin / 3);
        cellOf_[std::max(a, b)] = std::min(a, b);
    }

private:
    const HalfEdgeMesh& mesh_;
    std::vector<int> next_;
    std::vector<int> cellOf_;
    std::vector<int> own_;
    std::vector<int> other_;
};

} // namespace

MergedCells::MergedCells(const HalfEdgeMesh& mesh, double narrowest, int mostLinks) {
    std::vector<std::pair<double, int>> narrow;
    for (int edge = 0; edge < mesh.edgeCount(); ++edge)
        if (mesh.twins[edge] > edge && !mesh.isFixed(edge))
            if (const double gap = mesh.relativeGap(edge); gap < narrowest)
                narrow.emplace_back(gap, edge);
    std::ranges::sort(narrow);
    EdgeRings rings(mesh);
    for (const auto& [gap, edge] : narrow)
        rings.mergeAcross(edge, mostLinks);

    std::vector<int> numberOf(mesh.triangles.size());
    std::vector<double> areas;
    std::vector<int> anEdge;
    for (int t = 0; t < std::ssize(mesh.triangles); ++t) {
        const std::array<Vec2, 3> corners = mesh.cornersOf(t);
        const int first = rings.cellOf(t);
        const int cell = numberOf[t] = first == t ? count() : numberOf[first];
        if (first == t) {
            centres.push_back(circumcentreOf(corners));
            areas.push_back(areaOf(corners));
            anEdge.push_back(noHalfEdge);
        } else {
            areas[cell] += areaOf(corners);
            centres[cell] = centres[cell] + areaOf(corners) / areas[cell] *
                                                (circumcentreOf(corners) - centres[cell]);
        }
        for (int edge = 3 * t; edge < 3 * t + 3 && anEdge[cell] == noHalfEdge; ++edge)
            anEdge[cell] = rings.isInner(edge) ? noHalfEdge : edge;
    }
    edges.reserve(mesh.edgeCount());
    for (const int edge : anEdge) {
        rings.listFrom(edge, edges);
        firstEdge.push_back(static_cast<int>(edges.size()));
    }
}

} // namespace d2t4
