#include "core/streaming/Streaming.h"

#include "core/lattice/RangeSet.h"

namespace d2t4 {

LiveCells::LiveCells(Ranges ranges) : ranges(std::move(ranges)), walls(this->ranges.size()) {
    for (const std::vector<Range>& block : this->ranges)
        for (const Range range : block)
            count += range.size();
}

LiveCells::Ranges LiveCells::allOf(const CellGrid& grid) {
    Ranges all(grid.blockCount());
    for (int block = 0; block < grid.blockCount(); ++block)
        if (grid.blockSize(block) > 0)
            all[block] = {{0, grid.blockSize(block)}};
    return all;
}

bool LiveCells::contains(CellId cell) const {
    const auto range = std::ranges::upper_bound(ranges[cell.block], cell.index, {}, &Range::end);
    return range != ranges[cell.block].end() && range->contains(cell.index);
}

LiveCells::Ranges LiveCells::after(const Stroke& stroke, const CellGrid& grid) const {
    Ranges result = ranges;
    for (int block = 0; block < grid.blockCount(); ++block)
        for (const Range under : grid.cellsUnder(stroke, block))
            (stroke.brush == Brush::Draw ? removeRange : addRange)(result[block], under);
    return result;
}

BlockLanes<const double> Streaming::lanes(int block) const {
    BlockLanes<const double> result{};
    std::ranges::copy(const_cast<Streaming&>(*this).lanes(block), result.begin());
    return result;
}

CellPopulations Streaming::populationsAt(CellId cell) const {
    CellPopulations g{};
    std::ranges::transform(lanes(cell.block), g.begin(), [cell](const double* lane) {
        return lane != nullptr ? lane[cell.index] : 0;
    });
    return g;
}

} // namespace d2t4
