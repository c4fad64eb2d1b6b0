#include "core/run/Intensity.h"

#include "core/base/Parallel.h"

namespace d2t4 {

Intensity intensityOf(const CellState& state, const Parameters& parameters,
                      std::optional<double> period) {
    const CellGrid& grid = state.grid();
    Intensity result{std::vector<std::vector<double>>(grid.blockCount())};
    const auto add = [&](const CellState& now, double weight) {
        const CellFields fields(now, parameters);
        parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
            const BlockReader read = fields.reader(Field::Rho);
            std::vector<double> values;
            for (int block = first; block < end; ++block) {
                read(block, values);
                std::vector<double>& sums = result.blocks[block];
                sums.resize(values.size());
#pragma omp simd
                for (std::size_t i = 0; i < values.size(); ++i)
                    sums[i] += weight * values[i] * values[i];
            }
        });
    };
    constexpr double mostUpdates = 3e9;
    result.averaged =
        period && *period >= 3 && parameters.inStableRange() &&
        *period * static_cast<double>(std::max<std::int64_t>(grid.cellCount(), 10'000)) <=
            mostUpdates;
    if (!result.averaged) {
        add(state, 1);
        return result;
    }
    // The trapezoid rule on whole steps, closed by the value at the start.
    const int count = std::min(16, static_cast<int>(*period));
    const auto node = [&](int i) {
        return i < 0        ? std::round((count - 1) * *period / count) - *period
               : i == count ? *period
                            : std::round(i * *period / count);
    };
    CellState ahead = state;
    for (int i = 0; i < count; ++i) {
        if (i > 0)
            ahead.step(parameters, std::llround(node(i) - node(i - 1)));
        add(ahead, (node(i + 1) - node(i - 1)) / (2 * *period));
    }
    return result;
}

} // namespace d2t4
