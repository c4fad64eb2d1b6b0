#include "core/tiling/GeneralStepper.h"

#include "core/base/Memory.h"
#include "core/base/Parallel.h"

namespace d2t4 {

namespace {

/// Where a cell finds its incoming populations, and leaves its outgoing ones. Step 4, the swap
/// across each edge, moves nothing: what is left in the cell's own slots is found by its neighbours
/// in their opposite ones, and the other way round.
enum class Slots : std::uint8_t { Own, Opposite };

/// Two doubles in one vector register, which every 64-bit processor has.
using Pair [[gnu::vector_size(16)]] = double;

struct BlockStepper {
    double* g;
    const OpenCells& cells;
    const CellScheme& scheme;
    int block;

    template <Slots slots>
    double& population(const Tiling::Block& layout, const Tiling::Slot* opposite,
                       std::ptrdiff_t cell, std::size_t j) const {
        const std::size_t own = layout.first + j * layout.stride + cell;
        return g[slots == Slots::Own || j == 0 ? own : opposite[own]];
    }

    /// For any number of edges.
    template <Slots slots>
    void collideOneByOne(Range open) const {
        const Tiling::Block layout = cells.tiling().blocks[block];
        const Tiling::Slot* opposite = cells.opposite().data();
        const CellWeights& weights = scheme.weights();
        std::vector<double> masses(scheme.size());
        for (int cell = open.first; cell < open.end; ++cell) {
            for (std::size_t j = 0; j < masses.size(); ++j)
                masses[j] = population<slots>(layout, opposite, cell, j);
            collide(masses, weights.p, weights.theta, weights.s, weights.keep);
            for (std::size_t j = 0; j < masses.size(); ++j)
                population<slots>(layout, opposite, cell, j) = masses[j];
        }
    }

    /// The same for the usual numbers, so that the loops over edges unroll, two cells at a time.
    template <Slots slots, std::size_t edges>
    void collideInPairs(Range open) const {
        const Tiling::Block layout = cells.tiling().blocks[block];
        const Tiling::Slot* opposite = cells.opposite().data();
        const CellWeights& weights = scheme.weights();
        std::array<double, edges> p{};
        std::copy_n(weights.p.begin(), edges, p.begin());
        const double theta = weights.theta, s = weights.s, keep = weights.keep;
        std::ptrdiff_t cell = open.first;
        for (; cell + 1 < open.end; cell += 2) {
            std::array<Pair, edges + 1> masses{};
            for (std::size_t j = 0; j <= edges; ++j)
                masses[j] = Pair{population<slots>(layout, opposite, cell, j),
                                 population<slots>(layout, opposite, cell + 1, j)};
            collide(masses, p, theta, s, keep);
            for (std::size_t j = 0; j <= edges; ++j) {
                population<slots>(layout, opposite, cell, j) = masses[j][0];
                population<slots>(layout, opposite, cell + 1, j) = masses[j][1];
            }
        }
        if (cell < open.end)
            collideOneByOne<slots>({open.end - 1, open.end});
    }

    template <Slots slots>
    void step() const {
        for (const Range open : cells.ranges()[block])
            switch (scheme.size() - 1) {
            case 3: collideInPairs<slots, 3>(open); break;
            case 4: collideInPairs<slots, 4>(open); break;
            case 6: collideInPairs<slots, 6>(open); break;
            default: collideOneByOne<slots>(open);
            }
        for (const OpenCells::Wall& wall : cells.walls(block)) {
            double& sent = g[cells.tiling().slot({block, wall.index}, wall.j)];
            sent = scheme.returned(cells.wallKind(), wall.j, sent, wall.density);
        }
    }
};

/// Step 4 for real, so that each cell has its incoming populations in its own slots.
void swapEdges(std::span<double> g, const OpenCells& cells) {
    const Tiling& tiling = cells.tiling();
    const Tiling::Slot* opposite = cells.opposite().data();
    parallelFor(static_cast<int>(tiling.blocks.size()), cells.count(), [&](int first, int end) {
        for (int block = first; block < end; ++block) {
            const auto lanes = tiling.blocks[block].edges + 1;
            const Tiling::Slot last = tiling.slot({block, 0}, lanes);
            for (Tiling::Slot own = tiling.slot({block, 0}, 1); own < last; ++own)
                if (opposite[own] > own)
                    std::swap(g[own], g[opposite[own]]);
        }
    });
}

/// Collides a block whose incoming populations are in the opposite slots, through a copy in
/// `scratch`.
void collideInOpposite(double* g, const OpenCells& cells, BlockCollision& collision, int block,
                       std::int64_t step, std::vector<double, AlignedAllocator<double>>& scratch) {
    const Tiling::Block layout = cells.tiling().blocks[block];
    scratch.resize(
        std::max<std::size_t>(scratch.size(), std::size_t{layout.stride} * layout.edges));
    BlockLanes<double> lanes{g + layout.first};
    for (int j = 1; j <= layout.edges; ++j) {
        double* lane = lanes.at(j) = scratch.data() + (j - 1) * layout.stride;
        const Tiling::Slot* opposite = cells.opposite().data() + layout.slot(0, j);
#pragma GCC unroll 4
        for (int i = 0; i < layout.count; ++i)
            lane[i] = g[opposite[i]];
    }
    collision.collide(block, step, lanes);
    for (int j = 1; j <= layout.edges; ++j) {
        const double* lane = lanes[j];
        const Tiling::Slot* opposite = cells.opposite().data() + layout.slot(0, j);
#pragma GCC unroll 4
        for (int i = 0; i < layout.count; ++i)
            g[opposite[i]] = lane[i];
    }
}

} // namespace

std::vector<CellScheme> schemesOf(const Tiling& tiling, const Parameters& parameters) {
    std::vector<CellScheme> schemes;
    schemes.reserve(tiling.shapes.size());
    for (const CellShape& shape : tiling.shapes)
        schemes.emplace_back(shape, tiling.dx, parameters);
    return schemes;
}

void stepGeneral(std::span<double> g, const OpenCells& cells, const Parameters& parameters,
                 std::int64_t steps) {
    const std::vector<Tiling::Block>& blocks = cells.tiling().blocks;
    const std::vector<CellScheme> schemes = schemesOf(cells.tiling(), parameters);
    // Within a pass no two cells touch the same slot, so the blocks may go in any order.
    const auto pass = [&](void (BlockStepper::*work)() const) {
        parallelFor(static_cast<int>(blocks.size()), cells.count(), [&](int first, int end) {
            for (int block = first; block < end; ++block)
                (BlockStepper{g.data(), cells, schemes[blocks[block].shape], block}.*work)();
        });
    };
    for (std::int64_t step = 0; step < steps; ++step)
        pass(step % 2 == 0 ? &BlockStepper::step<Slots::Own>
                           : &BlockStepper::step<Slots::Opposite>);
    if (steps % 2 == 1)
        swapEdges(g, cells);
}

void stepGeneral(std::span<double> g, const OpenCells& cells, BlockCollision& collision,
                 std::int64_t steps) {
    const Tiling& tiling = cells.tiling();
    for (std::int64_t step = 0; step < steps; ++step)
        parallelFor(static_cast<int>(tiling.blocks.size()), cells.count(), [&](int first, int end) {
            thread_local std::vector<double, AlignedAllocator<double>> scratch;
            for (int block = first; block < end; ++block)
                if (step % 2 == 0)
                    collision.collide(block, step, tiling.lanes(g.data(), block));
                else
                    collideInOpposite(g.data(), cells, collision, block, step, scratch);
        });
    if (steps % 2 == 1)
        swapEdges(g, cells);
}

} // namespace d2t4
