#include "core/triangles/TriangleFields.h"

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

BlockReader TriangleFields::reader(Field field) const {
    return [field, mesh = grid_.mesh(), strips = FieldReader(state_, parameters_.lambda)](
               int block, std::vector<double>& values) mutable {
        strips.read(mesh.strip(block), field, values);
    };
}

} // namespace d2t4
