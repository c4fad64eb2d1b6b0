#include "core/setup/Gauge.h"

#include "core/base/Parallel.h"
#include "core/setup/StandingMode.h"
#include "core/state/CellFields.h"

#include <algorithm>
#include <numeric>

namespace d2t4 {

std::optional<Gauge> Gauge::of(const Exact& start) {
    const auto* waves = std::get_if<Waves>(&start);
    if (waves == nullptr || waves->list.empty())
        return std::nullopt;
    // Momentum along k soon turns into density, a quarter of a turn behind.
    const auto density = [](const Wave& wave) {
        return wave.m == 0 && wave.n == 0                         ? Complex()
               : std::abs(wave.rho) > 1e-6 * std::abs(wave.along) ? wave.rho
                                                                  : Complex(0, -1) * wave.along;
    };
    const Wave& strongest = *std::max_element(
        waves->list.begin(), waves->list.end(),
        [&](const Wave& a, const Wave& b) { return std::abs(density(a)) < std::abs(density(b)); });
    const double size = std::abs(density(strongest));
    if (size == 0)
        return std::nullopt;
    Gauge gauge{{waves->period, {}}, waves->waveVector(strongest)};
    for (const Wave& wave : waves->list)
        if (std::abs(length(waves->waveVector(wave)) - length(gauge.k)) < 1e-9)
            gauge.shape.terms.push_back({wave.m, wave.n, density(wave) / size});
    return gauge;
}

std::optional<double> Gauge::amplitudeIn(const CellFields& fields) const {
    const CellGrid& grid = fields.grid();
    const BlockReader sampler = standing ? readerOf(standing->density) : grid.sampler(shape);
    std::vector<Vec2> sums(grid.blockCount());
    parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
        const BlockReader readDensity = fields.reader(Field::Rho);
        const BlockReader readWave = BlockReader(sampler);
        std::vector<double> density;
        std::vector<double> wave;
        for (int block = first; block < end; ++block) {
            readDensity(block, density);
            readWave(block, wave);
            const std::span<const double> areas = grid.relativeAreas(block);
            double overlap = 0, squared = 0;
#pragma omp simd reduction(+ : overlap, squared)
            for (std::size_t i = 0; i < wave.size(); ++i) {
                overlap += areas[i] * density[i] * wave[i];
                squared += areas[i] * wave[i] * wave[i];
            }
            sums[block] = {overlap, squared};
        }
    });
    const Vec2 total = std::accumulate(sums.begin(), sums.end(), Vec2{});
    return total.y > 1e-6 ? std::optional(total.x / total.y) : std::nullopt;
}

} // namespace d2t4
