#include "core/tiling/GeneralStepper.h"

#include "core/base/Parallel.h"

namespace d2t4 {

namespace {

/// Where a cell finds its incoming populations, and leaves its outgoing ones. Step 4, the swap
/// across each edge, moves nothing: what is left in the cell's own slots is found by its neighbours
/// in their opposite ones, and the other way round.
enum class Slots : std::uint8_t { Own, Opposite };

struct BlockStepper {
    double* g;
    const OpenCells& cells;
    const CellScheme& scheme;
    int block;

    /// `masses` and `p` are arrays if their size is known, so that the loops over edges unroll.
    template <Slots slots, class Masses, class Shares>
    void collideCells(Masses masses, Shares p) const {
        const Tiling::Block layout = cells.tiling().blocks[block];
        const Tiling::Slot* opposite = cells.opposite().data();
        const CellWeights& weights = scheme.weights();
        std::copy(weights.p.begin(), weights.p.end(), p.begin());
        const double theta = weights.theta, s = weights.s, keep = weights.keep;
        for (const Range open : cells.ranges()[block])
            for (std::ptrdiff_t i = open.first; i < open.end; ++i) {
                const auto population = [&](std::size_t j) -> double& {
                    const std::size_t own = layout.first + j * layout.stride + i;
                    return g[slots == Slots::Own || j == 0 ? own : opposite[own]];
                };
                for (std::size_t j = 0; j < masses.size(); ++j)
                    masses[j] = population(j);
                collide(masses, p, theta, s, keep);
                for (std::size_t j = 0; j < masses.size(); ++j)
                    population(j) = masses[j];
            }
    }

    template <Slots slots>
    void step() const {
        using std::array;
        switch (const int size = scheme.size()) {
        case 4: collideCells<slots>(array<double, 4>(), array<double, 3>()); break;
        case 5: collideCells<slots>(array<double, 5>(), array<double, 4>()); break;
        case 7: collideCells<slots>(array<double, 7>(), array<double, 6>()); break;
        default: collideCells<slots>(std::vector<double>(size), std::vector<double>(size - 1));
        }
        for (const OpenCells::Wall& wall : cells.walls(block)) {
            double& sent = g[cells.tiling().slot({block, wall.index}, wall.j)];
            sent = scheme.returned(cells.wallKind(), wall.j, sent, wall.density);
        }
    }

    /// Step 4 for real, after an odd number of steps, so that each cell has its own again.
    void swapEdges() const {
        const Tiling::Block layout = cells.tiling().blocks[block];
        const Tiling::Slot* opposite = cells.opposite().data();
        const Tiling::Slot end = layout.slot(0, scheme.size());
        for (Tiling::Slot own = layout.slot(0, 1); own < end; ++own)
            if (opposite[own] > own)
                std::swap(g[own], g[opposite[own]]);
    }
};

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
        pass(&BlockStepper::swapEdges);
}

} // namespace d2t4
