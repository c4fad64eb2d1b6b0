#include "core/tiling/Tiling.h"

#include <numeric>

namespace d2t4 {

namespace {

std::vector<Tiling::Block> withEdgesOf(const std::vector<CellShape>& shapes,
                                       std::vector<Tiling::Block> blocks) {
    for (Tiling::Block& block : blocks)
        block.edges = static_cast<int>(shapes[block.shape].edges.size());
    return blocks;
}

} // namespace

Tiling::Tiling(std::vector<CellShape> shapes, std::vector<Block> blocks)
    : Tiling(withEdgesOf(shapes, std::move(blocks))) {
    this->shapes = std::move(shapes);
    dx = std::numeric_limits<double>::infinity();
    for (const CellShape& shape : this->shapes) {
        double conductance = 0;
        for (const CellShape::Edge& edge : shape.edges)
            conductance += edge.length / edge.gap;
        dx = std::min(dx, std::sqrt(4 * shape.area / conductance));
    }
}

Tiling::Tiling(std::vector<Block> blocks) : blocks(std::move(blocks)) {
    Slot size = 0;
    for (Block& block : this->blocks) {
        // Long lanes a power of two apart would compete for the same sets of the cache.
        block.stride = block.count + (block.count > 0 && block.count % 64 == 0 ? 8 : 0);
        block.first = size;
        size += block.stride * static_cast<Slot>(block.edges + 1);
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
