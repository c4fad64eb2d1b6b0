#pragma once

#include "core/base/Memory.h"
#include "core/streaming/LinkTable.h"
#include "core/streaming/Streaming.h"

namespace d2t4 {

/// Streaming by a LinkTable, for squares, hexagons and meshes.
///
/// Nothing is copied. What an even step leaves in a cell's own slots is found by its neighbours in
/// their opposite slots at the next, and the other way round.
class LinkStreaming final : public Streaming {
public:
    /// Makes populations of zeros. The table must have the grid's blocks and cells.
    LinkStreaming(std::shared_ptr<const CellGrid> grid, std::shared_ptr<const LinkTable> table);

    std::unique_ptr<Streaming> clone() const override {
        return std::make_unique<LinkStreaming>(*this);
    }
    void setLive(LiveCells::Ranges ranges) override;
    int linkCount(int block) const override { return table_->blocks[block].links; }
    std::optional<std::pair<CellId, int>> across(CellId cell, int j) const override;
    std::size_t bytes() const override { return g_.size() * sizeof(double); }
    BlockLanes<double> lanes(int block) override { return table_->lanes(g_.data(), block); }
    void step(BlockCollision& collision, std::int64_t steps) override;

private:
    using Slot = LinkTable::Slot;

    /// What depends on the drawn walls.
    struct LiveLinks {
        /// As LinkTable::opposite, with the links into drawn walls cut. Empty if none is drawn.
        std::vector<Slot> opposite;
        /// For each block, the slots of its facing lanes that are not the true opposite ones, each
        /// with the true one.
        std::vector<std::vector<std::pair<Slot, Slot>>> misfits;
    };

    const Slot* opposite() const {
        return (links_->opposite.empty() ? table_->opposite : links_->opposite).data();
    }
    void collideInFacingLanes(BlockCollision& collision, int block, std::int64_t step);
    void collideInCopy(BlockCollision& collision, int block, std::int64_t step);
    void swapOpposites();

    std::shared_ptr<const LinkTable> table_;
    std::shared_ptr<const LiveLinks> links_;
    std::vector<double, AlignedAllocator<double>> g_; ///< The incoming populations, by slot.
};

} // namespace d2t4
