#include "core/scheme/Totals.h"

#include "core/base/Parallel.h"
#include "core/base/Scaling.h"

#include <algorithm>

namespace d2t4 {
namespace {

struct Sums {
    Populations g{};
    double absolute = 0;
    double restSquared = 0;
    double movingSquared = 0;
};

/// `scale` multiplies the populations before they are squared.
Sums sumsOf(const State& state, Strip strip, double scale) {
    const auto square = [scale](double value) { return (scale * value) * (scale * value); };
    const auto g = state.lanes(strip);
    const int first = state.mesh().rows(strip).first;
    double g0 = 0, g1 = 0, g2 = 0, g3 = 0, absolute = 0, rest = 0, moving = 0;
    for (const Range live : state.region().live(strip)) {
#pragma omp simd reduction(+ : g0, g1, g2, g3, absolute, rest, moving)
        for (int i = live.first - first; i < live.end - first; ++i) {
            g0 += g[0][i];
            g1 += g[1][i];
            g2 += g[2][i];
            g3 += g[3][i];
            absolute += std::abs(g[0][i] + g[1][i] + g[2][i] + g[3][i]);
            rest += square(g[0][i]);
            moving += square(g[1][i]) + square(g[2][i]) + square(g[3][i]);
        }
    }
    return {{g0, g1, g2, g3}, absolute, rest, moving};
}

double largestIn(const State& state, Strip strip) {
    const int first = state.mesh().rows(strip).first;
    double largest = 0;
    for (const double* g : state.lanes(strip))
        for (const Range live : state.region().live(strip)) {
#pragma omp simd reduction(max : largest)
            for (int i = live.first - first; i < live.end - first; ++i)
                largest = std::max(largest, std::abs(g[i]));
        }
    return largest;
}

template <class Result, class... More>
std::vector<Result> perStrip(const State& state, Result (*compute)(const State&, Strip, More...),
                             More... more) {
    const Mesh& mesh = state.mesh();
    std::vector<Result> results(mesh.stripCount());
    parallelFor(mesh.stripCount(), mesh.cellCount(), [&](int first, int end) {
        for (int index = first; index < end; ++index)
            results[index] = compute(state, mesh.strip(index), more...);
    });
    return results;
}

Totals scaledTotals(const State& state, const Parameters& parameters, double scale) {
    const Mesh& mesh = state.mesh();
    const auto weights = equilibriumWeights(parameters.alpha);
    const double area = mesh.cellArea();
    Totals totals;
    double squared = 0;
    int index = 0;
    for (const Sums& sums : perStrip(state, sumsOf, scale)) {
        const Moments moments = momentsOf(sums.g, mesh.strip(index++).side, parameters.lambda);
        totals.mass += area * moments.rho;
        totals.absoluteMass += area * sums.absolute;
        totals.momentum = totals.momentum + area * moments.j;
        squared += area * (sums.restSquared / weights[0] + sums.movingSquared / weights[1]);
    }
    if (weights[0] > 0 && weights[1] > 0)
        totals.norm = std::sqrt(squared) / scale;
    return totals;
}

} // namespace

Totals totalsOf(const State& state, const Parameters& parameters) {
    const Totals totals = scaledTotals(state, parameters, 1);
    if (totals.norm.value_or(1) > 1e-125)
        return totals;
    const double scale = squaringScale(largestPopulation(state));
    return scale == 1 ? totals : scaledTotals(state, parameters, scale);
}

double largestPopulation(const State& state) {
    const auto largest = perStrip(state, largestIn);
    return *std::max_element(largest.begin(), largest.end());
}

} // namespace d2t4
