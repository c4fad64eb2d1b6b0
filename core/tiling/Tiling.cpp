#include "core/tiling/Tiling.h"

#include <numeric>

namespace d2t4 {

Tiling::Tiling(std::vector<CellShape> shapes, std::vector<Block> blocks)
    : shapes(std::move(shapes)), blocks(std::move(blocks)),
      dx(std::numeric_limits<double>::infinity()) {
    for (const CellShape& shape : this->shapes) {
        double conductance = 0;
        for (const CellShape::Edge& edge : shape.edges)
            conductance += edge.length / edge.gap;
        dx = std::min(dx, std::sqrt(4 * shape.area / conductance));
    }
    Slot size = 0;
    for (Block& block : this->blocks) {
        // Long lanes a power of two apart would compete for the same sets of the cache.
        block.stride = block.count + (block.count > 0 && block.count % 64 == 0 ? 8 : 0);
        block.first = size;
        size += block.stride * static_cast<Slot>(this->shapes[block.shape].edges.size() + 1);
    }
    opposite.resize(size);
    std::iota(opposite.begin(), opposite.end(), Slot{0});
}

std::pair<CellId, int> Tiling::ownerOf(Slot slot) const {
    const auto block = std::prev(std::ranges::upper_bound(blocks, slot, {}, &Block::first));
    const Slot within = slot - block->first;
    return {{static_cast<int>(block - blocks.begin()), static_cast<int>(within % block->stride)},
            static_cast<int>(within / block->stride)};
}

} // namespace d2t4
