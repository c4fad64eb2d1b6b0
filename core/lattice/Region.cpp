#include "core/lattice/Region.h"

#include "core/lattice/RangeSet.h"

#include <algorithm>

namespace d2t4 {

Region Region::painted(const Stroke& stroke) const {
    Region result = *this;
    for (int index = 0; index < mesh_.stripCount(); ++index)
        for (const Range rows : rowsUnder(stroke, mesh_, mesh_.strip(index)))
            (stroke.brush == Brush::Draw ? removeRange : addRange)(result.strips_[index].live,
                                                                   rows);
    result.findWalls();
    return result;
}

Region::Region(const Mesh& mesh) : mesh_(mesh), strips_(mesh.stripCount()) {
    for (int index = 0; index < mesh.stripCount(); ++index)
        if (const Range rows = mesh.rows(mesh.strip(index)); rows.size() > 0)
            strips_[index].live = {rows};
    findWalls();
}

Region::Region(const Mesh& mesh, const std::vector<std::vector<Range>>& rows) : mesh_(mesh) {
    for (const std::vector<Range>& live : rows)
        strips_.push_back({live, {}});
    findWalls();
}

std::optional<Cell> Region::neighbour(Cell cell, int j) const {
    const auto other = mesh_.neighbour(cell, j);
    return other && isLive(*other) ? other : std::nullopt;
}

/// The end of the live range that holds a triangle, or its own row if it is not live.
int Region::liveUntil(Cell cell) const {
    const auto ranges = live(cell.strip);
    const auto range = std::partition_point(ranges.begin(), ranges.end(),
                                            [&](Range each) { return each.end <= cell.row; });
    return range != ranges.end() && range->contains(cell.row) ? range->end : cell.row;
}

void Region::findWalls() {
    liveCount_ = 0;
    for (int index = 0; index < mesh_.stripCount(); ++index) {
        Content& content = strips_[index];
        content.walls.clear();
        for (const Range range : content.live) {
            liveCount_ += range.size();
            for (int j = 1; j <= 3; ++j)
                for (int row = range.first; row < range.end;) {
                    const auto other = mesh_.neighbour({mesh_.strip(index), row}, j);
                    const int open = other ? liveUntil(*other) - other->row : 0;
                    if (open == 0)
                        content.walls.push_back({row, j});
                    row += std::max(open, 1);
                }
        }
    }
}

} // namespace d2t4
