#include "core/setup/Prepared.h"

#include "core/analysis/Spectrum.h"
#include "core/base/Parallel.h"
#include "core/state/CellState.h"

namespace d2t4 {
namespace {

constexpr std::array<Field, 4> preparedMoments{Field::Rho, Field::Jx, Field::Jy, Field::E};

using Means = std::array<Complex, 3>;

/// Calls `visit(wave, kDx, means)` for each wave that is long and large enough to be prepared.
template <class Visit>
void forEachLongWave(const Waves& waves, double dx, const Progress& progress, Visit&& visit) {
    const std::array given{waves.component(Field::Rho), waves.component(Field::Jx),
                           waves.component(Field::Jy)};
    const double negligible = 1e-15 * (given[0].bound() + given[1].bound() + given[2].bound());
    for (std::size_t i = 0; i < waves.list.size(); ++i) {
        report(progress, static_cast<double>(i) / static_cast<double>(waves.list.size()));
        const Vec2 kDx = dx * waves.waveVector(waves.list[i]);
        const Means means{given[0].terms[i].amplitude, given[1].terms[i].amplitude,
                          given[2].terms[i].amplitude};
        if (kDx != Vec2{} && length(kDx) <= pi / 2 &&
            std::abs(means[0]) + std::abs(means[1]) + std::abs(means[2]) > negligible)
            visit(waves.list[i], kDx, means);
    }
}

/// What must be added to each moment, on each type of triangle.
using Corrections = std::array<std::array<Series, 4>, 2>;

Corrections correctionsTo(const Waves& waves, const Equation& equation, double dx,
                          const Progress& progress) {
    Corrections corrections;
    for (auto& side : corrections)
        side.fill({waves.period, {}});
    forEachLongWave(waves, dx, progress, [&](const Wave& wave, Vec2 kDx, const Means& means) {
        const auto slow = slowWave(equation, kDx, means);
        for (int side = 0; slow && side < 2; ++side) {
            const WaveMoments& m = (*slow)[side];
            // Added density brings its equilibrium energy along.
            const WaveMoments change{m[0] - means[0], m[1] - means[1], m[2] - means[2],
                                     m[3] - equilibriumEnergy(1, equation.parameters) * m[0]};
            for (int moment = 0; moment < 4; ++moment)
                corrections[side][moment].terms.push_back({wave.m, wave.n, change[moment]});
        }
    });
    return corrections;
}

/// Calls `add(block, values)` with a series at the centres of each block, or of each of one type.
template <class Add>
void addEverywhere(const CellGrid& grid, const Series& series, std::optional<int> type, Add&& add) {
    const BlockReader sampler = grid.sampler(series);
    parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
        const BlockReader read = BlockReader(sampler);
        std::vector<double> values;
        for (int block = first; block < end; ++block)
            if (!type || grid.typeOf({block, 0}) == type) {
                read(block, values);
                add(block, values);
            }
    });
}

void prepareTriangles(CellState& state, const Waves& waves, const Equation& equation,
                      const Progress& progress) {
    const Corrections corrections =
        correctionsTo(waves, equation, state.grid().spacing(), progress);
    for (int side = 0; side < 2; ++side)
        for (int moment = 0; moment < 4; ++moment) {
            report(progress, (4 * side + moment) / 8.0);
            addEverywhere(
                state.grid(), corrections[side][moment], side, [&](int block, const auto& values) {
                    state.addMoment(block, preparedMoments[moment], values, equation.parameters);
                });
        }
}

void prepareRegular(CellState& state, const Waves& waves, const Equation& equation,
                    const Progress& progress) {
    const CellGrid& grid = state.grid();
    std::vector<Series> corrections(grid.edgeCount(0) + 1, {waves.period, {}});
    forEachLongWave(waves, grid.spacing(), progress,
                    [&](const Wave& wave, Vec2 kDx, const Means& means) {
                        const auto change = slowCorrection(equation, kDx, means);
                        for (std::size_t j = 0; change && j < corrections.size(); ++j)
                            corrections[j].terms.push_back({wave.m, wave.n, (*change)[j]});
                    });
    for (int j = 0; j < std::ssize(corrections); ++j) {
        report(progress, j / static_cast<double>(corrections.size()));
        addEverywhere(grid, corrections[j], {}, [&](int block, const auto& values) {
            for (double* lane = state.streaming().lanes(block)[j]; const double value : values)
                *lane++ += value;
        });
    }
}

} // namespace

void prepare(CellState& state, const Waves& waves, const Equation& equation,
             const Progress& progress) {
    (state.grid().lattice() == Lattice::Triangles ? prepareTriangles : prepareRegular)(
        state, waves, equation, progress);
}

} // namespace d2t4
