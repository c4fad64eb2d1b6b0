#pragma once

#include "core/base/Parallel.h"

#include <algorithm>

namespace d2t4 {

/// Several steps in one pass over a lattice's columns, which are cut into bands for the threads. A
/// front runs through each band, each step one column behind the last, so that a column takes all
/// its steps while it is in the cache. That leaves a wedge undone at each cut, to be filled later.
struct Pass {
    int columns = 0;
    int depth = 1; ///< The number of steps, which is at most half a band's width.
    int bands = 1;

    /// The first pass of `steps` steps, on `cells` cells that take `bytes` of memory.
    static Pass plan(int columns, std::size_t bytes, std::int64_t cells, std::int64_t steps) {
        // Threads meet twice in a pass, so they need this many updates to be worth it.
        constexpr std::int64_t worthThreads = 250'000;
        // The columns of one front should stay in a core's share of the last cache.
        constexpr std::size_t frontBytes = std::size_t{4} << 20;
        const auto deepest =
            static_cast<std::int64_t>(std::clamp<std::size_t>(frontBytes * columns / bytes, 4, 16));
        const std::int64_t passes = (steps + deepest - 1) / deepest;
        const auto depth = static_cast<int>(
            std::min<std::int64_t>((steps + passes - 1) / passes, std::max(1, columns / 2)));
        if (threadCount() == 1 || cells * depth < worthThreads)
            return {columns, depth, 1};
        // More bands than threads even out columns of unequal length, and a busy processor.
        const int bands = std::clamp(columns / (2 * depth), 1, 4 * threadCount());
        return {columns, depth, bands > threadCount() ? bands - bands % threadCount() : bands};
    }

    int cut(int band) const { return static_cast<int>(std::int64_t{columns} * band / bands); }

    template <class StepColumn>
    void sweepBand(int band, std::int64_t done, const StepColumn& stepColumn) const {
        const int first = cut(band);
        for (int lead = first, end = cut(band + 1); lead < end; ++lead)
            for (int step = 0; step < depth && lead - step >= first + step; ++step)
                stepColumn(lead - step, done + step);
    }

    template <class StepColumn>
    void fillWedge(int band, std::int64_t done, const StepColumn& stepColumn) const {
        const int middle = cut(band);
        for (int ahead = 0; ahead < 2 * (depth - 1); ++ahead)
            for (int step = ahead / 2 + 1; step < depth; ++step) {
                const int column = middle + ahead - step;
                stepColumn(column < 0 ? column + columns : column, done + step);
            }
    }
};

/// Calls `stepColumn(column, step)` for every column and step. Column c takes step t only after
/// columns c − 1, c and c + 1 have taken step t − 1, where the last column is beside the first.
template <class StepColumn>
void takePasses(int columns, std::size_t bytes, std::int64_t cells, std::int64_t steps,
                const StepColumn& stepColumn) {
    for (std::int64_t done = 0; done < steps;) {
        const Pass pass = Pass::plan(columns, bytes, cells, steps - done);
        for (const auto phase : {&Pass::sweepBand<StepColumn>, &Pass::fillWedge<StepColumn>})
            parallelFor(pass.bands, cells * pass.depth, [&](int first, int end) {
                for (int band = first; band < end; ++band)
                    (pass.*phase)(band, done, stepColumn);
            });
        done += pass.depth;
    }
}

} // namespace d2t4
