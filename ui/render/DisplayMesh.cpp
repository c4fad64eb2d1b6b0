#include "ui/render/DisplayMesh.h"

#include "core/triangles/TriangleGrid.h"
#include "ui/render/MeshedDisplay.h"

#include <algorithm>

namespace d2t4 {

namespace {

/// A node's place, in columns across and half sides up. The two have the same parity.
struct NodeIndex {
    int across = 0;
    int up = 0;
};

/// Whether two neighbours lie on a line of the lattice that is `cuts` times coarser.
bool onMeshLine(NodeIndex a, NodeIndex b, int cuts) {
    if (a.across == b.across)
        return a.across % cuts == 0;
    const int slope = (b.up - a.up) / (b.across - a.across);
    return (a.up - slope * a.across) % (2 * cuts) == 0;
}

/// Fills a display mesh face by face, and numbers the nodes as they are first used.
class DisplayMeshBuilder {
public:
    DisplayMeshBuilder(DisplayMesh& displayMesh, const FieldSnapshot& snapshot,
                       const FieldSnapshot::Layer& layer, int cuts)
        : displayMesh_(displayMesh), snapshot_(snapshot), layer_(layer), cuts_(cuts),
          bounds_(snapshot.grid->bounds()), unit_{displayMesh.spacing * sqrt3 / 2,
                                                  displayMesh.spacing / 2} {
        const Box region{snapshot.request.region.low - origin_,
                         snapshot.request.region.high - origin_};
        const auto below = [](double value) { return static_cast<int>(std::floor(value)); };
        across_ = {below(region.low.x / unit_.x), below(region.high.x / unit_.x) + 2};
        up_ = {below(region.low.y / unit_.y) - 2, below(region.high.y / unit_.y) + 4};
        numbers_.assign(static_cast<std::size_t>(across_.size()) * up_.size(), -1);
    }

    void build() {
        for (int i = across_.first; i + 1 < across_.end; ++i)
            for (int j = up_.first + 1; j + 1 < up_.end; ++j) {
                if (((i + j) & 1) == 0)
                    add({{{i, j}, {i + 1, j - 1}, {i + 1, j + 1}}}, true);
                else
                    add({{{i + 1, j}, {i, j + 1}, {i, j - 1}}}, false);
            }
    }

private:
    /// Clamping halves the faces on a periodic seam.
    Vec2 place(NodeIndex index) const {
        return {std::min(origin_.x + index.across * unit_.x, rightSide_),
                std::clamp(origin_.y + index.up * unit_.y, bounds_.low.y, bounds_.high.y)};
    }

    int numberOf(NodeIndex index) {
        int& number = numbers_[(index.across - across_.first) * up_.size() + index.up - up_.first];
        if (number < 0) {
            number = static_cast<int>(displayMesh_.nodes.size());
            displayMesh_.nodes.push_back(place(index));
        }
        return number;
    }

    /// Every other face `ownsEdges`, so that no edge is listed twice.
    void add(const std::array<NodeIndex, 3>& indices, bool ownsEdges) {
        const Vec2 middle = (1.0 / 3) * (place(indices[0]) + place(indices[1]) + place(indices[2]));
        const bool squashed = std::abs(place(indices[1]).y - place(indices[2]).y) < unit_.y / 2 ||
                              place(indices[0]).x == place(indices[1]).x;
        if (squashed || !bounds_.contains(middle) || !snapshot_.grid->cellAt(middle))
            return;
        const DisplayMesh::Face face{numberOf(indices[0]), numberOf(indices[1]),
                                     numberOf(indices[2])};
        if (valueNear(snapshot_, layer_, middle) == solidMark) {
            displayMesh_.walls.push_back(face);
            return;
        }
        displayMesh_.faces.push_back(face);
        for (int k = 0; k < 3 && cuts_ > 0 && ownsEdges; ++k)
            if (onMeshLine(indices[k], indices[(k + 1) % 3], cuts_))
                displayMesh_.edges.push_back({face[k], face[(k + 1) % 3]});
    }

    DisplayMesh& displayMesh_;
    const FieldSnapshot& snapshot_;
    const FieldSnapshot::Layer& layer_;
    int cuts_;
    Box bounds_;
    /// Where a row of squares ends, between two lines of nodes.
    double rightSide_ = snapshot_.grid->lattice() == Lattice::Squares
                            ? bounds_.high.x
                            : std::numeric_limits<double>::infinity();
    Vec2 origin_ = isMeshed(snapshot_.grid->domain()) ? bounds_.low : Vec2{};
    Vec2 unit_;
    Range across_;
    Range up_;
    std::vector<int> numbers_;
};

} // namespace

DisplayMesh::DisplayMesh(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer,
                         int budget) {
    const bool meshed = isMeshed(snapshot.grid->domain());
    if (meshed && listsFewCells(snapshot, budget)) {
        followCells(*this, snapshot, layer, budget);
        return;
    }
    const Vec2 size = snapshot.request.region.size();
    const double finest = std::sqrt(size.x * size.y / budget * 2 / sqrt3);
    // Only the paper's triangles can be cut into such smaller ones.
    const double side = asTriangles(*snapshot.grid) != nullptr ? snapshot.grid->side() : 0;
    const int cuts = static_cast<int>(std::min(side / finest, 32.0));
    // With a multiple of four to the unit, every domain's corners are nodes.
    spacing = cuts > 0 ? side / cuts : meshed ? finest : 0.25 / std::ceil(0.25 / finest);
    DisplayMeshBuilder(*this, snapshot, layer, cuts).build();
    if (meshed)
        pullInside(nodes, *snapshot.grid);
}

double valueNear(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer, Vec2 point) {
    const Box& region = snapshot.request.region;
    return snapshot.valueAt(layer, {std::clamp(point.x, region.low.x, region.high.x),
                                    std::clamp(point.y, region.low.y, region.high.y)});
}

} // namespace d2t4
