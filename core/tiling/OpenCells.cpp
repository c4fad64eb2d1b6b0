#include "core/tiling/OpenCells.h"

#include <utility>

namespace d2t4 {

OpenCells::Ranges OpenCells::all(const Tiling& tiling) {
    Ranges ranges(tiling.blocks.size());
    for (std::size_t block = 0; block < ranges.size(); ++block)
        if (tiling.blocks[block].count > 0)
            ranges[block] = {{0, tiling.blocks[block].count}};
    return ranges;
}

std::int64_t OpenCells::countOf(const Ranges& ranges) {
    std::int64_t count = 0;
    for (const std::vector<Range>& block : ranges)
        for (const Range range : block)
            count += range.size();
    return count;
}

OpenCells::OpenCells(std::shared_ptr<const Tiling> tiling, const CellGrid& grid, Ranges ranges,
                     const WallRule& rule)
    : tiling_(std::move(tiling)), ranges_(std::move(ranges)), count_(countOf(ranges_)),
      walls_(ranges_.size()), wallKind_(rule.kind) {
    for (int block = 0; block < std::ssize(ranges_); ++block) {
        int done = 0;
        for (const Range open : ranges_[block])
            closeAround(block, {std::exchange(done, open.end), open.first});
        closeAround(block, {done, tiling_->blocks[block].count});
    }
    for (int block = 0; block < std::ssize(ranges_); ++block)
        findWalls(grid, block, rule);
}

void OpenCells::closeAround(int block, Range solid) {
    if (solid.size() > 0 && opposite_.empty())
        opposite_ = tiling_->opposite;
    for (int j = 1; j <= tiling_->blocks[block].edges; ++j)
        for (int index = solid.first; index < solid.end; ++index) {
            const Tiling::Slot own = tiling_->slot({block, index}, j);
            opposite_[own] = own;
            opposite_[tiling_->opposite[own]] = tiling_->opposite[own];
        }
}

void OpenCells::findWalls(const CellGrid& grid, int block, const WallRule& rule) {
    ShapeReader shapes(grid);
    const Tiling::Slot* across = opposite().data();
    for (int j = 1; j <= tiling_->blocks[block].edges; ++j) {
        const Tiling::Slot lane = tiling_->slot({block, 0}, j);
        for (const Range open : ranges_[block])
            for (int index = open.first; index < open.end; ++index) {
                if (across[lane + index] != lane + index)
                    continue;
                const CellId cell{block, index};
                const double density = hasWallValue(rule.kind)
                                           ? rule.density(grid.centre(PlacedCell::of(cell)) +
                                                          shapes.at(cell).edges[j - 1].arm)
                                           : 0;
                walls_[block].push_back({index, j, density});
                wallDensities_ = wallDensities_.including(density);
            }
    }
}

bool OpenCells::isOpen(CellId cell) const {
    const std::vector<Range>& ranges = ranges_[cell.block];
    const auto range = std::ranges::upper_bound(ranges, cell.index, {}, &Range::end);
    return range != ranges.end() && range->contains(cell.index);
}

} // namespace d2t4
