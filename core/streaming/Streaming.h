#pragma once

#include "core/cells/CellGrid.h"

namespace d2t4 {

/// Link j of a cell, from 1. The cell is given by its position in a block.
struct BlockLink {
    int index = 0;
    int j = 1;
};

/// The cells that are not inside a drawn wall, and the walls around them.
struct LiveCells {
    /// For each block, the positions of its live cells, in order.
    using Ranges = std::vector<std::vector<Range>>;

    explicit LiveCells(Ranges ranges);
    static Ranges allOf(const CellGrid& grid);

    bool contains(CellId cell) const;
    /// The ranges that are left once a stroke has been drawn or erased.
    Ranges after(const Stroke& stroke, const CellGrid& grid) const;

    Ranges ranges;
    std::int64_t count = 0;
    /// For each block, the links of its live cells that lead to no live cell.
    std::vector<std::vector<BlockLink>> walls;
};

/// What happens to a block of cells between two streamings.
class BlockCollision {
public:
    virtual ~BlockCollision() = default;

    /// Turns a block's incoming populations into outgoing ones, in place. `step` counts from the
    /// start of the call to Streaming::step. Several threads call it at once, for different blocks.
    virtual void collide(int block, std::int64_t step, const BlockLanes<double>& g) = 0;
};

/// Keeps the populations of a grid's cells in memory, and moves them along the links. It knows
/// nothing of what they mean. A link that ends at a wall gives back what was sent along it.
class Streaming {
public:
    virtual ~Streaming() = default;
    virtual std::unique_ptr<Streaming> clone() const = 0;

    const std::shared_ptr<const CellGrid>& grid() const { return grid_; }
    const LiveCells& live() const { return *live_; }
    /// Makes these the live cells. No population changes.
    virtual void setLive(LiveCells::Ranges ranges) = 0;

    /// The number of moving populations in each cell of a block.
    virtual int linkCount(int block) const = 0;
    /// The live cell at the other end of link j, and its own number for that link; none at a wall.
    virtual std::optional<std::pair<CellId, int>> across(CellId cell, int j) const = 0;

    /// The memory that a copy takes.
    virtual std::size_t bytes() const = 0;
    /// Where a block's incoming populations are until the next step.
    virtual BlockLanes<double> lanes(int block) = 0;
    BlockLanes<const double> lanes(int block) const;
    CellPopulations populationsAt(CellId cell) const;

    /// Collides and streams. The bits depend neither on the number of threads nor on how the steps
    /// are split among calls.
    virtual void step(BlockCollision& collision, std::int64_t steps) = 0;

protected:
    explicit Streaming(std::shared_ptr<const CellGrid> grid) : grid_(std::move(grid)) {}
    Streaming(const Streaming&) = default;

    std::shared_ptr<const CellGrid> grid_;
    std::shared_ptr<const LiveCells> live_; ///< Copies share it.
};

} // namespace d2t4
