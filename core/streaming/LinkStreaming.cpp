#include "core/streaming/LinkStreaming.h"

#include "core/streaming/Passes.h"

#include <utility>

namespace d2t4 {

LinkStreaming::LinkStreaming(std::shared_ptr<const CellGrid> grid,
                             std::shared_ptr<const LinkTable> table)
    : Streaming(std::move(grid)), table_(std::move(table)), g_(table_->opposite.size()) {
    setLive(LiveCells::allOf(*grid_));
}

void LinkStreaming::setLive(LiveCells::Ranges ranges) {
    auto live = std::make_shared<LiveCells>(std::move(ranges));
    auto links = std::make_shared<LiveLinks>();
    if (live->count < grid_->cellCount())
        links->opposite = table_->opposite;
    const auto cutLinks = [&](int block, Range solid) {
        for (int j = 1; j <= linkCount(block); ++j)
            for (int index = solid.first; index < solid.end; ++index) {
                const Slot own = table_->slot({block, index}, j);
                links->opposite[own] = own;
                links->opposite[table_->opposite[own]] = table_->opposite[own];
            }
    };
    for (int block = 0; block < grid_->blockCount(); ++block) {
        int done = 0;
        for (const Range range : live->ranges[block])
            cutLinks(block, {std::exchange(done, range.end), range.first});
        cutLinks(block, {done, table_->blocks[block].count});
    }

    const std::vector<Slot>& opposite =
        links->opposite.empty() ? table_->opposite : links->opposite;
    links->misfits.resize(table_->facingLanes.size());
    for (int block = 0; block < grid_->blockCount(); ++block)
        for (int j = 1; j <= linkCount(block); ++j)
            for (const Slot lane = table_->slot({block, 0}, j);
                 const Range range : live->ranges[block])
                for (int i = range.first; i < range.end; ++i) {
                    if (opposite[lane + i] == lane + i)
                        live->walls[block].push_back({i, j});
                    if (!links->misfits.empty() &&
                        opposite[lane + i] != table_->facingLanes[block][j] + i)
                        links->misfits[block].emplace_back(table_->facingLanes[block][j] + i,
                                                           opposite[lane + i]);
                }
    live_ = std::move(live);
    links_ = std::move(links);
}

std::optional<std::pair<CellId, int>> LinkStreaming::across(CellId cell, int j) const {
    const Slot own = table_->slot(cell, j);
    return opposite()[own] == own ? std::nullopt : std::optional(table_->ownerOf(opposite()[own]));
}

/// A misfit slot is a spare one, or lies in a solid cell, so the block can borrow it.
void LinkStreaming::collideInFacingLanes(BlockCollision& collision, int block, std::int64_t step) {
    const auto swapMisfits = [&] {
        for (const auto& [borrowed, opposite] : links_->misfits[block])
            std::swap(g_[borrowed], g_[opposite]);
    };
    BlockLanes<double> lanes{};
    for (int j = 0; j <= linkCount(block); ++j)
        lanes[j] = g_.data() + table_->facingLanes[block][j];
    swapMisfits();
    collision.collide(block, step, lanes);
    swapMisfits();
}

void LinkStreaming::collideInCopy(BlockCollision& collision, int block, std::int64_t step) {
    thread_local std::vector<double, AlignedAllocator<double>> copy;
    const LinkTable::Block layout = table_->blocks[block];
    copy.resize(std::max(copy.size(), std::size_t{layout.stride} * layout.links));
    BlockLanes<double> lanes{g_.data() + layout.first};
    const auto forEachLink = [&, g = g_.data()](auto assign) {
        for (int j = 1; j <= layout.links; ++j) {
            double* lane = lanes[j] = copy.data() + (j - 1) * layout.stride;
            const Slot* slots = opposite() + layout.slot(0, j);
#pragma GCC unroll 4
            for (int i = 0; i < layout.count; ++i)
                assign(lane[i], g[slots[i]]);
        }
    };
    forEachLink([](double& copied, double& original) { copied = original; });
    collision.collide(block, step, lanes);
    forEachLink([](double& copied, double& original) { original = copied; });
}

/// Brings every cell's incoming populations into its own slots, after an odd number of steps.
void LinkStreaming::swapOpposites() {
    parallelFor(grid_->blockCount(), live_->count, [&](int first, int end) {
        const Slot* slots = opposite();
        for (int block = first; block < end; ++block) {
            const Slot last = table_->slot({block, 0}, linkCount(block) + 1);
            for (Slot own = table_->slot({block, 0}, 1); own < last; ++own)
                if (slots[own] > own)
                    std::swap(g_[own], g_[slots[own]]);
        }
    });
}

void LinkStreaming::step(BlockCollision& collision, std::int64_t steps) {
    const bool hasColumns = !table_->facingLanes.empty();
    const auto stepBlock = [&](int block, std::int64_t step) {
        if (step % 2 == 0)
            collision.collide(block, step, lanes(block));
        else if (hasColumns)
            collideInFacingLanes(collision, block, step);
        else
            collideInCopy(collision, block, step);
    };
    if (hasColumns)
        takePasses(grid_->blockCount(), bytes(), live_->count, steps, stepBlock);
    // Within one step no two cells touch the same slot, so a mesh's blocks may go in any order.
    for (std::int64_t step = 0; step < steps && !hasColumns; ++step)
        parallelFor(grid_->blockCount(), live_->count, [&](int first, int end) {
            for (int block = first; block < end; ++block)
                stepBlock(block, step);
        });
    if (steps % 2 == 1)
        swapOpposites();
}

} // namespace d2t4
