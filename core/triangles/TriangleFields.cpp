#include "core/triangles/TriangleFields.h"

#include "core/scheme/Inspection.h"

namespace d2t4 {

std::vector<Range> TriangleFields::openRanges(int block) const {
    const int first = grid_.triangleOf(CellId{block, 0}).row;
    std::vector<Range> ranges;
    for (const Range rows : state_.region().live(block))
        ranges.push_back({rows.first - first, rows.end - first});
    return ranges;
}

Moments TriangleFields::momentsAt(CellId cell) const {
    const Cell triangle = grid_.triangleOf(cell);
    return momentsOf(state_.at(triangle), triangle.strip.side, parameters_.lambda);
}

std::optional<CellInspection> TriangleFields::inspect(CellId cell) const {
    const auto seen = d2t4::inspect(state_, parameters_, grid_.triangleOf(cell));
    if (!seen)
        return std::nullopt;
    const auto listOf = [](const Populations& g) { return std::vector(g.begin(), g.end()); };
    CellInspection result{Lattice::Triangles,
                          cell,
                          grid_.typeOf(cell),
                          grid_.mesh().centre(seen->cell),
                          {},
                          listOf(seen->incoming),
                          seen->moments,
                          seen->equilibrium,
                          seen->relaxed,
                          listOf(seen->outgoing),
                          listOf(seen->arriving)};
    for (int j = 0; j < 4; ++j) {
        const Inspection::Edge& edge = seen->edges[j];
        result.edges.push_back(
            {direction(seen->cell.strip.side, j),
             edge.neighbour ? std::optional(grid_.idOf(*edge.neighbour)) : std::nullopt, edge.wall,
             edge.wallDensity, 1, j});
    }
    return result;
}

BlockReader TriangleFields::reader(Field field) const {
    return [field, mesh = grid_.mesh(), strips = FieldReader(state_, parameters_.lambda)](
               int block, std::vector<double>& values) mutable {
        strips.read(mesh.strip(block), field, values);
    };
}

} // namespace d2t4
