#include "core/scheme/TunedStepper.h"

#include "core/base/Parallel.h"
#include "core/scheme/BlockCollision.h"

#include <algorithm>

namespace d2t4 {
namespace {

/// Takes one column through one step. Column c may take step t once columns c − 1, c and c + 1 have
/// taken step t − 1, and at the same time as any other column for which that holds.
///
/// `Collision` is Kernel, or BlockCollision*.
template <class Collision>
class ColumnStepper {
public:
    ColumnStepper(State& state, const Parameters& parameters, Collision collision)
        : state_(state), mesh_(state.mesh()), parameters_(parameters), relaxation_(parameters),
          collision_(collision), firstRows_(mesh_.stripCount()) {
        for (int strip = 0; strip < mesh_.stripCount(); ++strip)
            firstRows_[strip] = mesh_.rows(mesh_.strip(strip)).first;
    }

    void endPass(int depth) {
        state_.exchangeSlots(depth);
        stepsDone_ += depth;
    }

    void operator()(int column, int step) const {
        relaxStrip(2 * column, step);
        relaxStrip(2 * column + 1, step);
        if (mesh_.periodicInY())
            crossSeam(column, step);
        bounce(2 * column, step);
        bounce(2 * column + 1, step);
    }

private:
    void relaxStrip(int strip, int step) const {
        const Lanes<double> g = state_.lanesAfter(step, strip);
        if constexpr (std::is_same_v<Collision, Kernel>) {
            const int first = firstRows_[strip];
            for (const Range live : state_.region().live(strip))
                collision_(g, {live.first - first, live.end - first}, relaxation_);
        } else {
            collision_->collide(strip, stepsDone_ + step, {g[0], g[1], g[2], g[3]});
        }
    }

    /// One slanted edge of each column joins its top to its bottom.
    void crossSeam(int column, int step) const {
        const bool odd = column % 2 == 1;
        const int j = odd ? 2 : 3;
        const int top = mesh_.nx() - 1;
        const auto left = [&](int at) -> double& {
            return state_.lanesAfter(at, 2 * column)[j][odd ? top : 0];
        };
        const auto right = [&](int at) -> double& {
            return state_.lanesAfter(at, 2 * column + 1)[j][odd ? 0 : top];
        };
        left(step + 1) = right(step);
        right(step + 1) = left(step);
    }

    void bounce(int strip, int step) const {
        const auto edges = state_.region().walls(strip);
        if (edges.empty())
            return;
        const Walls& walls = state_.walls();
        const Lanes<double> f = state_.lanesAfter(step, strip);
        const Lanes<double> g = state_.lanesAfter(step + 1, strip);
        for (std::size_t edge = 0; edge < edges.size(); ++edge) {
            const int i = edges[edge].row - firstRows_[strip];
            const int j = edges[edge].j;
            g[j][i] = returned(walls.kind(), f[j][i], walls.density(strip, edge), parameters_);
        }
    }

    State& state_;
    Mesh mesh_;
    Parameters parameters_;
    Relaxation relaxation_;
    Collision collision_;
    std::vector<int> firstRows_;
    std::int64_t stepsDone_ = 0;
};

/// Several steps in one pass over the columns, which are cut into bands for the threads. A front
/// runs through each band, each step one column behind the last, so that a column takes all its
/// steps while it is in the cache. That leaves a wedge undone at each cut, to be filled afterwards.
struct Pass {
    int columns = 0;
    int depth = 1; ///< At most half a band's width.
    int bands = 1;

    int cut(int band) const { return static_cast<int>(std::int64_t{columns} * band / bands); }

    template <class Stepper>
    void sweepBand(int band, const Stepper& stepper) const {
        const int first = cut(band);
        for (int lead = first, end = cut(band + 1); lead < end; ++lead)
            for (int step = 0; step < depth && lead - step >= first + step; ++step)
                stepper(lead - step, step);
    }

    template <class Stepper>
    void fillWedge(int band, const Stepper& stepper) const {
        const int middle = cut(band);
        for (int ahead = 0; ahead < 2 * (depth - 1); ++ahead)
            for (int step = ahead / 2 + 1; step < depth; ++step) {
                const int column = middle + ahead - step;
                stepper(column < 0 ? column + columns : column, step);
            }
    }
};

Pass planPass(const State& state, std::int64_t steps) {
    // Threads meet twice in a pass, so they need this many updates to be worth it.
    constexpr std::int64_t worthThreads = 250'000;
    const int columns = state.mesh().columns().size();
    // The columns of one front should stay in a core's share of the last cache.
    constexpr std::size_t frontBytes = std::size_t{4} << 20;
    const auto deepest = static_cast<std::int64_t>(
        std::clamp<std::size_t>(frontBytes * columns / state.bytes(), 4, 16));
    const std::int64_t passes = (steps + deepest - 1) / deepest;
    const auto depth =
        static_cast<int>(std::min<std::int64_t>((steps + passes - 1) / passes, columns / 2));
    if (threadCount() == 1 || state.region().liveCount() * depth < worthThreads)
        return {columns, depth, 1};
    // More bands than threads even out columns of unequal length, and a busy processor.
    const int widest = columns / (2 * depth);
    const int bands = std::min(4 * threadCount(), widest);
    return {columns, depth, bands > threadCount() ? bands - bands % threadCount() : bands};
}

template <class Stepper>
void takePasses(const State& state, Stepper stepper, std::int64_t steps) {
    while (steps > 0) {
        const Pass pass = planPass(state, steps);
        for (const auto phase : {&Pass::sweepBand<Stepper>, &Pass::fillWedge<Stepper>})
            parallelFor(pass.bands, state.region().liveCount() * pass.depth,
                        [&](int first, int end) {
                            for (int band = first; band < end; ++band)
                                (pass.*phase)(band, stepper);
                        });
        stepper.endPass(pass.depth);
        steps -= pass.depth;
    }
}

} // namespace

void stepTuned(State& state, const Parameters& parameters, std::int64_t steps,
               const InstructionSet& instructions) {
    takePasses(state, ColumnStepper(state, parameters, instructions.kernel), steps);
}

void stepTuned(State& state, BlockCollision& collision, std::int64_t steps) {
    takePasses(state, ColumnStepper(state, Parameters(), &collision), steps);
}

} // namespace d2t4
