#pragma once

#include "core/cells/CellGrid.h"

namespace d2t4 {

/// Which link of which cell meets which, for cells with any numbers of links. Its blocks are those
/// of a CellGrid.
///
/// Each population has a slot in one array. A block has a lane of slots for its resting
/// populations, and then a lane for each link. At least eight spare slots follow each lane.
struct LinkTable {
    using Slot = std::uint32_t;

    struct Block {
        int count = 0;
        int links = 0;
        Slot first = 0;
        Slot stride = 0; ///< From one lane to the next.

        /// The slot of a cell's population j.
        Slot slot(int index, int j) const { return first + j * stride + index; }
    };

    /// Lays out blocks, given by their counts and links. Every link is a wall until it is joined.
    explicit LinkTable(std::vector<Block> blocks);

    Slot slot(CellId cell, int j) const { return blocks[cell.block].slot(cell.index, j); }
    /// The cell that owns a slot, and which of its populations that is.
    std::pair<CellId, int> ownerOf(Slot slot) const;

    /// A block's lanes in an array that has a value for each slot.
    template <class Number>
    BlockLanes<Number> lanes(Number* values, int block) const {
        BlockLanes<Number> result{};
        for (int j = 0; j <= blocks[block].links; ++j)
            result[j] = values + slot({block, 0}, j);
        return result;
    }

    std::vector<Block> blocks;
    /// For the slot of a link, the slot at the link's other end. A resting population's slot, or a
    /// wall's, is its own opposite.
    std::vector<Slot> opposite;
    /// On a regular lattice, whose blocks are columns, the opposites of a lane are consecutive
    /// except at walls and seams. This is where they start, by block and lane. Empty on a mesh.
    std::vector<PerPopulation<Slot>> facingLanes;
};

} // namespace d2t4
