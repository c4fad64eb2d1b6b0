#include "ui/render/MeshedDisplay.h"

#include "core/meshing/Polygon.h"

#include <map>
#include <unordered_map>

namespace d2t4 {
namespace {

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

} // namespace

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
        const bool isOpen = std::isfinite(values[i++]);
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
            if (isOpen)
                cellsAt[found->second].push_back(open);
        }
        for (std::size_t k = 2; k < corners.size(); ++k)
            (isOpen ? displayMesh.faces : displayMesh.walls)
                .push_back({corners[0], corners[k - 1], corners[k]});
        for (std::size_t k = 0; k < corners.size() && isOpen; ++k)
            if (const int next = corners[(k + 1) % corners.size()]; corners[k] < next)
                displayMesh.edges.push_back({corners[k], next});
        open += isOpen ? 1 : 0;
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

} // namespace d2t4
