#include "core/tiling/TiledFields.h"

#include "core/tiling/GeneralStepper.h"

namespace d2t4 {

TiledFields::TiledFields(const CellGrid& grid, const OpenCells& cells,
                         std::span<const double> masses, const Parameters& parameters)
    : SlotFields(grid, cells, masses, parameters), tiling_(cells.tiling()),
      schemes_(schemesOf(tiling_, parameters)) {}

std::vector<std::vector<double>> TiledFields::weightsOf(Field field) const {
    // Moments are linear, so each population's weight is the moment of that population alone.
    std::vector<std::vector<double>> weights;
    for (const CellScheme& scheme : schemes_) {
        std::vector<double>& list = weights.emplace_back();
        for (int j = 0; j < scheme.size(); ++j) {
            std::vector<double> alone(scheme.size());
            alone[j] = 1;
            list.push_back(componentOf(scheme.momentsOf(alone), field));
        }
    }
    return weights;
}

void TiledFields::readMoment(int block, std::span<const double> weights,
                             std::vector<double>& values) const {
    values.assign(tiling_.blocks[block].count, 0.0);
    double* out = values.data();
    for (int j = 0; j < std::ssize(weights); ++j) {
        const double* g = lane(block, j);
        const double weight = weights[j];
        for (const Range open : cells().ranges()[block]) {
#pragma omp simd
            for (int i = open.first; i < open.end; ++i)
                out[i] += weight * g[i];
        }
    }
}

BlockReader TiledFields::reader(Field field) const {
    if (field == Field::Speed)
        return magnitudeOf(reader(Field::Jx), reader(Field::Jy));
    if (field == Field::Intensity)
        return squareOf(reader(Field::Rho));
    return [*this, weights = weightsOf(field)](int block, std::vector<double>& values) {
        readMoment(block, weights[tiling_.blocks[block].shape], values);
    };
}

Totals TiledFields::totalsOf(int block, double scale) const {
    const CellScheme& scheme = schemeOf(block);
    std::vector<double> sums(scheme.size());
    double squared = 0;
    for (int j = 0; j < scheme.size(); ++j) {
        const double* g = lane(block, j);
        double sum = 0, squares = 0;
        for (const Range open : cells().ranges()[block]) {
#pragma omp simd reduction(+ : sum, squares)
            for (int i = open.first; i < open.end; ++i) {
                sum += g[i];
                squares += (scale * g[i]) * (scale * g[i]);
            }
        }
        sums[j] = sum;
        squared += squares / scheme.equilibrium(j);
    }
    std::vector<double> masses;
    readMoment(block, std::vector<double>(scheme.size(), 1.0), masses);
    double absolute = 0;
    for (const double mass : masses)
        absolute += std::abs(mass);
    const Moments moments = scheme.momentsOf(sums);
    const double area = tiling_.shapeOf(block).area;
    return {area * moments.rho, absolute, area * moments.j, squared};
}

} // namespace d2t4
