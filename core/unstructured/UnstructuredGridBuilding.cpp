#include "core/base/Parallel.h"
#include "core/unstructured/UnstructuredGrid.h"

#include <numeric>
#include <utility>

namespace d2t4 {
namespace {

/// Puts the smallest group of each set first, so that its rule wins over that of a wider one.
void sortBySize(std::vector<std::vector<int>>& sets, std::span<const double> sizes) {
    for (std::vector<int>& set : sets)
        std::ranges::stable_sort(set, {}, [sizes](int group) { return sizes[group]; });
}

/// True if a path from a through b to c goes straight on.
bool goesStraight(Vec2 a, Vec2 b, Vec2 c) {
    return dot(b - a, c - b) > 0 && std::abs(cross(b - a, c - b)) < 1e-7 * dot(b - a, c - b);
}

/// The half edges along each closed border, with the domain on their left.
std::vector<std::vector<int>> wallLoopsOf(const HalfEdgeMesh& mesh) {
    std::vector<int> leaving(mesh.nodes.size(), noHalfEdge);
    for (int edge = 0; edge < mesh.edgeCount(); ++edge)
        if (mesh.isOnBorder(edge))
            leaving[mesh.origin(edge)] = edge;
    std::vector<std::vector<int>> loops;
    for (int first = 0; first < std::ssize(leaving); ++first) {
        if (leaving[first] != noHalfEdge)
            loops.emplace_back();
        for (int node = first; leaving[node] != noHalfEdge;
             node = mesh.origin(nextHalfEdge(loops.back().back())))
            loops.back().push_back(std::exchange(leaving[node], noHalfEdge));
    }
    return loops;
}

/// 0, each different shift, and the sums that lead across a corner.
std::vector<Vec2> periodsAmong(const std::map<LinkTable::Slot, Vec2>& shifts) {
    constexpr std::size_t most = 32; // Each costs every source and pulse a copy.
    std::vector<Vec2> periods{Vec2()};
    const auto add = [&periods](Vec2 shift) {
        if (periods.size() < most && std::ranges::none_of(periods, [shift](Vec2 known) {
                return length(known - shift) <= 1e-6 * length(shift);
            }))
            periods.push_back(shift);
    };
    for (const auto& [slot, shift] : shifts)
        add(shift);
    const std::vector<Vec2> direct = periods;
    for (const Vec2 a : direct)
        for (const Vec2 b : direct)
            if (cross(a, b) > 1e-6 * length(a) * length(b))
                add(a + b);
    return periods;
}

} // namespace

UnstructuredGrid::UnstructuredGrid(GridRecipe recipe, const Progress& progress)
    : recipe_(std::move(recipe)) {
    {
        HalfEdgeMesh mesh = repairedMesh(part(progress, 0, 0.4));
        const MergedCells cells(mesh, narrowestGap(), mostLinks);
        report(progress, 0.5);
        report_.cells = cells.count();
        report_.merges = report_.triangles - report_.cells;
        traceWalls(mesh);
        layOut(mesh, cells);
        nodes_ = std::move(mesh.nodes);
    }
    report(progress, 0.7);
    weigh();
    report(progress, 0.9);
    measureBlocks();
}

HalfEdgeMesh UnstructuredGrid::repairedMesh(const Progress& progress) {
    const MeshParts& parts = recipe_.mesh->parts();
    report_ = {.trianglesGiven = std::ssize(parts.triangles),
               .quadranglesCut = parts.quadranglesCut,
               .curvedElements = parts.curvedElements,
               .refinements = recipe_.refinements,
               .area = recipe_.mesh->area(),
               .worst = {},
               .isStaircase = recipe_.lattice != Lattice::Triangles,
               .remarks = parts.remarks};
    if (const std::vector<Vec2>& unjoined = recipe_.mesh->unjoinedEdges(); !unjoined.empty()) {
        report_.unjoinedEdges = std::ssize(unjoined);
        report_.unjoinedAt = unjoined.front();
    }
    recipe_.ruledWalls.resize(parts.walls.size());
    HalfEdgeMesh mesh(parts, recipe_.ruledWalls);
    for (int edge = 0; edge < mesh.edgeCount(); ++edge)
        report_.periodicPairs += mesh.twins[edge] > edge && mesh.isPeriodic(edge) ? 1 : 0;
    report_.ruledPeriodicPairs = std::ssize(parts.joins) - report_.periodicPairs;
    for (int level = 0; level < recipe_.refinements; ++level) {
        report(progress, 0);
        mesh.refine();
    }
    report_.flips = mesh.makeDelaunay(part(progress, 0.5, 0.5));
    // In a sharp corner, halving one wall's edge spoils the other's, without end.
    constexpr int mostRounds = 5;
    for (int round = 0; round < mostRounds; ++round) {
        report(progress, 0.6 + 0.08 * round);
        const std::int64_t splits = mesh.splitFixedEdges(report_.flips, part(progress, 0.6, 0.6));
        if (splits == 0)
            break;
        report_.splits += splits;
    }
    report_.triangles = std::ssize(mesh.triangles);
    return mesh;
}

void UnstructuredGrid::layOut(const HalfEdgeMesh& mesh, const MergedCells& cells) {
    struct Place {
        std::size_t edges = 0;
        std::uint64_t key = 0;
        int cell = 0;
    };
    std::vector<Place> order(cells.count());
    for (int cell = 0; cell < cells.count(); ++cell) {
        const auto [a, b, c] = mesh.cornersOf(cells.edgesOf(cell).front() / 3);
        order[cell] = {cells.edgesOf(cell).size(), hilbertKey((1.0 / 3) * (a + b + c), bounds()),
                       cell};
    }
    std::ranges::sort(order, {}, [](const Place& place) {
        return std::tuple(place.edges, place.key, place.cell);
    });

    std::vector<LinkTable::Block> blocks;
    for (int number = 0; number < cells.count(); ++number) {
        const auto edges = static_cast<int>(order[number].edges);
        if (blocks.empty() || blocks.back().links != edges || blocks.back().count == mostInBlock) {
            blocks.push_back({.links = edges});
            firstCell_.push_back(number);
        }
        ++blocks.back().count;
    }
    LinkTable table(std::move(blocks));

    const auto forEachCell = [&](const auto& visit) {
        for (int block = 0; block < std::ssize(table.blocks); ++block)
            for (CellId id{block, 0}; id.index < table.blocks[block].count; ++id.index)
                visit(id, order[numberOf(id)].cell);
    };
    std::vector<std::pair<LinkTable::Slot, int>> ownerOf(mesh.edgeCount());
    forEachCell([&](CellId id, int cell) {
        for (int j = 1; const int edge : cells.edgesOf(cell))
            ownerOf[edge] = {table.slot(id, j++), id.block * mostInBlock + id.index};
    });
    corners_.resize(table.opposite.size());
    across_.resize(table.opposite.size());
    centres_.reserve(cells.count());
    forEachCell([&](CellId id, int cell) {
        centres_.push_back(cells.centres[cell]);
        across_[table.slot(id, 0)] = mesh.regionSetOf[cells.edgesOf(cell).front() / 3];
        for (const int edge : cells.edgesOf(cell)) {
            const LinkTable::Slot slot = ownerOf[edge].first;
            corners_[slot] = mesh.origin(edge);
            if (mesh.twins[edge] == noHalfEdge)
                across_[slot] = -1 - mesh.wallSetOf[edge];
            else
                std::tie(table.opposite[slot], across_[slot]) = ownerOf[mesh.twins[edge]];
            if (mesh.isPeriodic(edge))
                shifts_[slot] = mesh.middleOf(edge) - mesh.middleOf(mesh.twins[edge]);
        }
    });
    linkTable_ = std::make_shared<const LinkTable>(std::move(table));
    periods_ = periodsAmong(shifts_);

    regionSets_ = recipe_.mesh->parts().regionSets;
    std::vector<double> regionAreas(recipe_.mesh->parts().regions.size());
    for (int t = 0; t < std::ssize(mesh.triangles); ++t)
        for (const int region : regionSets_[mesh.regionSetOf[t]])
            regionAreas[region] += areaOf(mesh.cornersOf(t));
    sortBySize(regionSets_, regionAreas);
}

void UnstructuredGrid::weigh() {
    weights_.resize(across_.size());
    areas_.resize(centres_.size());
    leastRadii_.resize(centres_.size());
    std::vector<double> allowed(centres_.size()); // Each cell's own Δx².
    std::vector<std::int64_t> widened(blockCount());
    parallelFor(blockCount(), 10 * cellCount(), [&](int first, int end) {
        CellShape shape;
        for (int block = first; block < end; ++block)
            for (CellId cell{block, 0}; cell.index < linkTable_->blocks[block].count;
                 ++cell.index) {
                shapeOf(cell, shape);
                const int number = numberOf(cell);
                double conductance = 0;
                double furthest = 0;
                for (int j = 1; const CellShape::Edge& edge : shape.edges) {
                    conductance += edge.length / edge.gap;
                    const auto other = neighbourAcross(cell, j);
                    const bool isWidened = edge.gap == narrowestGap() * edge.length;
                    widened[block] += !isWidened ? 0 : other ? 1 : 2;
                    // A centre beyond its wall must be reached from anywhere in its cell.
                    furthest =
                        std::max(furthest, other ? length(centreAcross(cell, j) - centres_[number])
                                           : isWidened ? 2 * length(edge.arm) + edge.length
                                                       : edge.gap);
                    ++j;
                }
                for (int j = 1; const CellShape::Edge& edge : shape.edges)
                    weights_[linkTable_->slot(cell, j++)] = edge.length / edge.gap / conductance;
                allowed[number] = 4 * shape.area / conductance;
                areas_[number] = shape.area / meanArea();
                leastRadii_[number] = static_cast<float>(0.5001 * furthest);
            }
    });
    const auto worst = std::ranges::min_element(allowed);
    for (int block = 0; block < blockCount(); ++block)
        for (CellId cell{block, 0}; cell.index < linkTable_->blocks[block].count; ++cell.index)
            weights_[linkTable_->slot(cell, 0)] = *worst / allowed[numberOf(cell)];
    report_.dx = std::sqrt(*worst);
    report_.worst = pointInside(idOf(static_cast<int>(worst - allowed.begin())));
    report_.widenedGaps = std::reduce(widened.begin(), widened.end()) / 2;
    const auto median = allowed.begin() + std::ssize(allowed) / 2;
    std::nth_element(allowed.begin(), median, allowed.end());
    report_.medianDx = std::sqrt(*median);
}

void UnstructuredGrid::measureBlocks() {
    extents_.resize(blockCount());
    // The tree asks for the cells in their order.
    CellId cell;
    tree_ = BoxTree(static_cast<int>(cellCount()), [&](int number) {
        const Box box = boxAround(cornersOf(cell).list());
        const Box reach = widened({centres_[number], centres_[number]}, leastRadii_[number]);
        BlockExtent& extent = extents_[cell.block];
        extent = {cell.index == 0 ? box : hull(extent.cells, box),
                  cell.index == 0 ? reach : hull(extent.reach, reach),
                  extent.area + meanArea() * areas_[number]};
        cell = cell.index + 1 < linkTable_->blocks[cell.block].count
                   ? CellId{cell.block, cell.index + 1}
                   : CellId{cell.block + 1, 0};
        return box;
    });
}

void UnstructuredGrid::traceWalls(const HalfEdgeMesh& mesh) {
    const MeshParts& parts = recipe_.mesh->parts();
    for (int wall = 0; const MeshGroup& group : parts.walls)
        walls_.push_back({group.name, {}, group.number, recipe_.mesh->runsInside(wall++)});
    for (const std::vector<int>& loop : wallLoopsOf(mesh)) {
        std::vector<Vec2>& border = borders_.emplace_back();
        for (const int edge : loop) {
            const Segment line{mesh.nodes[mesh.origin(edge)],
                               mesh.nodes[mesh.origin(nextHalfEdge(edge))]};
            if (border.empty() || !goesStraight(border.back(), line.from, line.to))
                border.push_back(line.from);
            if (mesh.isPeriodic(edge))
                continue;
            for (const int wall : mesh.wallSets[mesh.wallSetOf[edge]]) {
                std::vector<Segment>& lines = walls_[wall].lines;
                if (!lines.empty() && lines.back().to == line.from &&
                    goesStraight(lines.back().from, line.from, line.to))
                    lines.back().to = line.to;
                else
                    lines.push_back(line);
            }
        }
    }
    std::vector<double> lengths(walls_.size());
    for (const MeshParts::Line& line : parts.lines) {
        const Segment segment{parts.nodes[line.from], parts.nodes[line.to]};
        lengths[line.wall] += length(segment.to - segment.from);
        if (walls_[line.wall].runsInside && !recipe_.ruledWalls[line.wall])
            walls_[line.wall].lines.push_back(segment);
    }
    wallSets_ = mesh.wallSets;
    sortBySize(wallSets_, lengths);
}

} // namespace d2t4
