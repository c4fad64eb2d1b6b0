#pragma once

#include "core/cells/CellGrid.h"
#include "core/lattice/CellShape.h"
#include "core/scheme/BlockCollision.h"

namespace d2t4 {

/// Cells with any numbers of edges, as the general stepper sees them: their shapes, and which edge
/// meets which. Its blocks are those of a CellGrid.
///
/// Each population has a slot in one array. A block has a lane of slots for its resting
/// populations, and then a lane for each edge.
struct Tiling {
    using Slot = std::uint32_t;

    /// Cells with the same number of edges. Unless the grid has each cell's own, they have one
    /// shape.
    struct Block {
        int count = 0;
        int shape = 0;
        Slot first = 0;
        Slot stride = 0; ///< From one lane to the next.
        int edges = 0;

        /// Of a cell's population j.
        Slot slot(int index, int j) const { return first + j * stride + index; }
    };

    /// Lays out blocks, given by their counts and shapes. Every edge is a wall until it is joined.
    Tiling(std::vector<CellShape> shapes, std::vector<Block> blocks);

    /// The same for blocks that are given by their counts and edges. It has no shapes, and no Δx.
    explicit Tiling(std::vector<Block> blocks);

    Slot slot(CellId cell, int j) const { return blocks[cell.block].slot(cell.index, j); }
    /// The cell that owns a slot, and which of its populations that is.
    std::pair<CellId, int> ownerOf(Slot slot) const;
    /// A block's lanes in the array `g`. Its cells must have at most `mostEdges`.
    template <class Number>
    BlockLanes<Number> lanes(Number* g, int block) const {
        BlockLanes<Number> result{};
        for (int j = 0; j <= blocks[block].edges; ++j)
            result.at(j) = g + slot({block, 0}, j);
        return result;
    }
    const CellShape& shapeOf(int block) const { return shapes[blocks[block].shape]; }

    std::vector<CellShape> shapes;
    std::vector<Block> blocks;
    /// For the slot of an edge, that of the same edge in the cell across it. A resting population's
    /// slot, or a wall's, is its own opposite.
    std::vector<Slot> opposite;
    /// Δx = λΔt: the least over the cells of √(4A / Σ length/gap).
    double dx = 0;
};

} // namespace d2t4
