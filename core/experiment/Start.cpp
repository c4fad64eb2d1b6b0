#include "core/experiment/Start.h"

#include "core/base/Parallel.h"

#include <algorithm>
#include <atomic>

namespace d2t4 {
namespace {

using StripReader = std::function<void(Strip, std::vector<double>&)>;

/// Adds one moment to the whole state, and returns its largest magnitude. Each thread gets a
/// reader of its own.
double addField(State& state, Field field, const Parameters& parameters,
                const std::function<StripReader()>& makeReader, const Progress& progress) {
    const Mesh& mesh = state.mesh();
    std::vector<double> largest(mesh.stripCount());
    std::atomic<int> done = 0;
    parallelFor(mesh.stripCount(), mesh.cellCount(), [&](int first, int end) {
        const StripReader read = makeReader();
        std::vector<double> values;
        for (int index = first; index < end; ++index) {
            if (progress)
                progress(static_cast<double>(done++) / mesh.stripCount());
            read(mesh.strip(index), values);
            addMoment(state, mesh.strip(index), field, values, parameters);
            double top = 0;
#pragma omp simd reduction(max : top)
            for (std::size_t i = 0; i < values.size(); ++i) // NOLINT(modernize-loop-convert): simd
                top = std::max(top, std::abs(values[i]));
            largest[index] = top;
        }
    });
    return *std::max_element(largest.begin(), largest.end());
}

double addSeries(State& state, Field field, const Series& series, const Parameters& parameters,
                 const Progress& progress) {
    if (series.bound() == 0)
        return 0;
    const SeriesSampler sampler(state.mesh(), series);
    const StripReader read = [&](Strip strip, std::vector<double>& values) {
        sampler.read(strip, values);
    };
    return addField(
        state, field, parameters, [&]() -> const StripReader& { return read; }, progress);
}

} // namespace

Start fillStart(State& state, const Settings& settings, const Equation& equation,
                const Progress& progress) {
    const Waves waves = periodicMode(settings.mode(), equation);
    const auto add = [&](Field field) {
        return addSeries(state, field, waves.component(field), equation.parameters, progress);
    };
    // A mode's amplitude is 1 even where the centres miss its crests.
    const double density = std::max(1.0, add(Field::Rho));
    const double k = length(waves.waveVector(waves.list.front()));
    return {waves, {density, k * density, std::max(add(Field::Jx), add(Field::Jy))}};
}

} // namespace d2t4
