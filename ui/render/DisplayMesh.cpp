#include "ui/render/DisplayMesh.h"

#include "core/meshing/Polygon.h"
#include "core/triangles/TriangleGrid.h"

#include <algorithm>
#include <map>
#include <unordered_map>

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
    Vec2 origin_ = !snapshot_.grid->isRegular() ? bounds_.low : Vec2{};
    Vec2 unit_;
    Range across_;
    Range up_;
    std::vector<int> numbers_;
};

void addCells(std::vector<int>& cells, const std::vector<int>& more) {
    for (const int cell : more)
        if (std::ranges::count(cells, cell) == 0)
            cells.push_back(cell);
}

void cutFacesInFour(DisplayMesh& mesh) {
    std::map<std::pair<int, int>, int> middles;
    const auto middleOf = [&](int a, int b) {
        const auto [found, isNew] = middles.try_emplace(std::minmax(a, b), mesh.nodes.size());
        if (isNew) {
            mesh.nodes.push_back(0.5 * (mesh.nodes[a] + mesh.nodes[b]));
            mesh.cellsNear.push_back(std::vector(mesh.cellsNear[a]));
            addCells(mesh.cellsNear.back(), mesh.cellsNear[b]);
        }
        return found->second;
    };
    for (std::vector<DisplayMesh::Face>* faces : {&mesh.faces, &mesh.walls})
        for (const auto& [a, b, c] : std::exchange(*faces, {})) {
            const DisplayMesh::Face inner{middleOf(a, b), middleOf(b, c), middleOf(c, a)};
            faces->insert(
                faces->end(),
                {inner, {a, inner[0], inner[2]}, {b, inner[1], inner[0]}, {c, inner[2], inner[1]}});
        }
    for (const auto& [a, b] : std::exchange(mesh.edges, {}))
        mesh.edges.insert(mesh.edges.end(), {{a, middleOf(a, b)}, {middleOf(a, b), b}});
    mesh.spacing /= 2;
}

/// On a meshed domain, makes the faces out of the cells in view, cut smaller if the budget allows.
void followCells(DisplayMesh& displayMesh, const FieldSnapshot& snapshot,
                 const FieldSnapshot::Layer& layer, int budget) {
    const CellGrid& grid = *snapshot.grid;
    const auto vertices = grid.vertices();
    const std::vector<double>& values = snapshot.isRaster ? layer.cellValues : layer.values;
    std::unordered_map<std::int64_t, int> nodeOf;
    std::vector<std::vector<int>> cellsAt;
    std::vector<std::int64_t> numbers;
    std::vector<int> corners;
    for (int i = 0, open = 0; const PlacedCell cell : snapshot.cells) {
        const bool isLive = std::isfinite(values[i++]);
        vertices->cornersOf(cell.id(), numbers);
        const std::vector<Vec2> outline = grid.outline(cell);
        corners.clear();
        for (std::size_t k = 0; k < numbers.size(); ++k) {
            const auto [found, isNew] = nodeOf.try_emplace(numbers[k], displayMesh.nodes.size());
            if (isNew) {
                displayMesh.nodes.push_back(outline[k]);
                cellsAt.emplace_back();
            }
            corners.push_back(found->second);
            if (isLive)
                cellsAt[found->second].push_back(open);
        }
        for (std::size_t k = 2; k < corners.size(); ++k)
            (isLive ? displayMesh.faces : displayMesh.walls)
                .push_back({corners[0], corners[k - 1], corners[k]});
        for (std::size_t k = 0; k < corners.size() && isLive; ++k)
            if (const int next = corners[(k + 1) % corners.size()]; corners[k] < next)
                displayMesh.edges.push_back({corners[k], next});
        open += isLive ? 1 : 0;
    }
    // Two rings of cells around each corner. They reach across no wall.
    displayMesh.cellsNear = cellsAt;
    for (const DisplayMesh::Face& face : displayMesh.faces)
        for (const int node : face)
            for (const int other : face)
                addCells(displayMesh.cellsNear[node], cellsAt[other]);
    displayMesh.spacing = snapshot.cellSide;
    for (int level = 0; level < 2 && 16 * std::ssize(displayMesh.nodes) < budget; ++level)
        cutFacesInFour(displayMesh);
}

/// Moves the nodes that lie outside the domain onto its nearest wall.
void pullInside(std::vector<Vec2>& nodes, const CellGrid& grid) {
    const std::vector<std::vector<Vec2>> borders = grid.borders();
    for (Vec2& node : nodes) {
        if (grid.cellAt(node))
            continue;
        Vec2 nearest = borders.front().front();
        for (const std::vector<Vec2>& border : borders)
            for (std::size_t i = 0; i < border.size(); ++i)
                if (const Vec2 near = nearestOn(sideOf(border, i), node);
                    dot(near - node, near - node) < dot(nearest - node, nearest - node))
                    nearest = near;
        node = nearest;
    }
}

} // namespace

DisplayMesh::DisplayMesh(const FieldSnapshot& snapshot, const FieldSnapshot::Layer& layer,
                         int budget) {
    const bool meshed = !snapshot.grid->isRegular();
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
