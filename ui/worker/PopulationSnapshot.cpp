#include "ui/worker/PopulationSnapshot.h"

#include "core/state/CellFields.h"
#include "core/triangles/TriangleGrid.h"

namespace d2t4 {
namespace {

/// Through two edges in turn, up to a wall or a side of the domain.
std::vector<Vec2> zigzagFrom(const CellFields& fields, const TriangleGrid& grid, Cell cell,
                             std::array<int, 2> edges) {
    constexpr std::size_t mostCentres = 15;
    std::vector<Vec2> centres;
    while (centres.size() < mostCentres && grid.mesh().fold(cell) == cell &&
           fields.isLive(grid.idOf(cell))) {
        centres.push_back(grid.mesh().centre(cell));
        cell = across(cell, edges[centres.size() % 2]);
    }
    return centres;
}

std::vector<Vec2> longestZigzag(const CellFields& fields, const TriangleGrid& grid, Cell start) {
    std::vector<Vec2> longest;
    for (int first = 1; first <= 3; ++first)
        for (int second = 1; second <= 3; ++second) {
            if (first == second)
                continue;
            if (auto path = zigzagFrom(fields, grid, start, {second, first});
                path.size() > longest.size())
                longest = std::move(path);
        }
    return longest;
}

} // namespace

PopulationSnapshot populationsOf(const Run& run, const PopulationRequest& request,
                                 std::span<const PlacedCell> inView, double spacing) {
    const auto fields = run.fields();
    const CellGrid& grid = fields->grid();
    PopulationSnapshot populations;
    if (const auto cell = request.inspected ? grid.cellAt(*request.inspected) : std::nullopt)
        populations.inspected = fields->inspect(*cell);
    if (request.pathFrom && asTriangles(grid) != nullptr)
        if (const auto cell = run.mesh().cellAt(*request.pathFrom))
            populations.path = longestZigzag(*fields, *asTriangles(grid), *cell);
    if (request.minSpacingForAll && spacing >= *request.minSpacingForAll)
        for (const PlacedCell cell : inView)
            if (auto inspection = fields->inspect(cell.id()))
                populations.visible.push_back({grid.centre(cell), std::move(*inspection)});
    return populations;
}

} // namespace d2t4
