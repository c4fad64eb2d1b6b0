#include "core/streaming/LinkTable.h"

#include <numeric>

namespace d2t4 {

LinkTable::LinkTable(std::vector<Block> blocks) : blocks(std::move(blocks)) {
    Slot size = 0;
    for (Block& block : this->blocks) {
        // An odd number of cache lines keeps the lanes from competing for the same sets.
        block.stride = 8 * (((block.count + 7) / 8 + 1) | 1);
        block.first = size;
        size += block.stride * static_cast<Slot>(block.links + 1);
    }
    opposite.resize(size);
    std::iota(opposite.begin(), opposite.end(), Slot{0});
}

std::pair<CellId, int> LinkTable::ownerOf(Slot slot) const {
    const auto block = std::prev(std::ranges::upper_bound(blocks, slot, {}, &Block::first));
    const Slot within = slot - block->first;
    return {{static_cast<int>(block - blocks.begin()), static_cast<int>(within % block->stride)},
            static_cast<int>(within / block->stride)};
}

} // namespace d2t4
