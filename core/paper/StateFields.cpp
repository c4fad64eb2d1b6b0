#include "core/paper/StateFields.h"

#include "core/base/Scaling.h"

namespace d2t4 {

void FieldReader::read(Strip strip, Field field, std::vector<double>& values) const {
    const auto momentsAt = [this](Cell cell) {
        return momentsOf(state_.at(cell), cell.strip.side, lambda_);
    };
    const Range rows = state_.mesh().rows(strip);
    values.assign(rows.size(), 0.0);
    for (const Range live : state_.region().live(strip))
        for (Cell cell{strip, live.first}; cell.row < live.end; ++cell.row) {
            Moments m = momentsAt(cell);
            Vec2 average = 0.5 * m.j;
            for (int j = 1; j <= 3 && field != unaveraged(field); ++j) {
                const auto other = state_.region().neighbour(cell, j);
                const Vec2 image =
                    mirroredMomentum(m.j, direction(strip.side, j), state_.walls().kind());
                average = average + 1.0 / 6 * (other ? momentsAt(*other).j : image);
            }
            m.j = field != unaveraged(field) ? average : m.j;
            values[cell.row - rows.first] = componentOf(m, field);
        }
}

void addMoment(State& state, Strip strip, Field field, std::span<const double> values,
               const Parameters& parameters) {
    const Populations unit = incoming(unitMoment(field, parameters), strip.side, parameters.lambda);
    for (int j = 0; j < 4; ++j)
        for (double* g = state.lanes(strip)[j]; const double value : values)
            *g++ += unit[j] * value;
}

Totals totalsOf(const State& state, const Parameters& parameters) {
    const auto weights = equilibriumWeights(parameters.alpha);
    const double area = state.mesh().cellArea();
    const double scale = squaringScale(largestPopulation(state));
    // Wider than a double, so that the sums of a large mesh are right to round-off.
    long double mass = 0, absolute = 0, x = 0, y = 0, squared = 0;
    state.region().forEachLiveCell([&](Cell cell) {
        const Populations g = state.at(cell);
        const Moments m = momentsOf(g, cell.strip.side, parameters.lambda);
        mass += m.rho;
        absolute += std::abs(m.rho);
        x += m.j.x;
        y += m.j.y;
        for (int j = 0; j < 4; ++j)
            squared += (scale * g[j]) * (scale * g[j]) / weights[j];
    });
    const auto integral = [area](long double sum) { return static_cast<double>(area * sum); };
    Totals totals{integral(mass), integral(absolute), {integral(x), integral(y)}, {}};
    if (weights[0] > 0 && weights[1] > 0)
        totals.norm = std::sqrt(integral(squared)) / scale;
    return totals;
}

double largestPopulation(const State& state) {
    double largest = 0;
    for (int index = 0; index < state.mesh().stripCount(); ++index) {
        const Strip strip = state.mesh().strip(index);
        const int first = state.mesh().rows(strip).first;
        for (const double* g : state.lanes(strip))
            for (const Range live : state.region().live(index)) {
#pragma omp simd reduction(max : largest)
                for (int i = live.first - first; i < live.end - first; ++i)
                    largest = std::max(largest, std::abs(g[i]));
            }
    }
    return largest;
}

} // namespace d2t4
