#include "core/unstructured/UnstructuredFields.h"

#include "core/scheme/CellScheme.h"

namespace d2t4 {

Moments UnstructuredFields::momentsAt(CellId cell) const {
    CellShape shape;
    grid_.shapeOf(cell, shape);
    return CellScheme(shape, grid_.stepLength(), parameters()).momentsOf(massesOf(cell));
}

void UnstructuredFields::sumLanes(int block, int first, std::vector<double>& sums) const {
    sums.assign(lane(block, first), lane(block, first) + grid_.relativeAreas(block).size());
    for (int j = first + 1; j <= grid_.edgeCount(block); ++j) {
        const double* g = lane(block, j);
#pragma omp simd
        for (std::size_t i = 0; i < sums.size(); ++i)
            sums[i] += g[i];
    }
}

void UnstructuredFields::readMomenta(int block, std::vector<Vec2>& momenta) const {
    std::vector<double> moving;
    sumLanes(block, 1, moving);
    const double factor = -2 * parameters().lambda / grid_.stepLength();
    momenta.assign(moving.size(), {});
    std::vector<Vec2> arms;
    for (int j = 1; j <= grid_.edgeCount(block); ++j) {
        grid_.readArms(block, j, arms);
        const double* g = lane(block, j);
        const double* shares = grid_.plainWeights(block)[j];
        for (std::size_t i = 0; i < moving.size(); ++i)
            momenta[i] = momenta[i] + factor * (g[i] - shares[i] * moving[i]) * arms[i];
    }
}

void UnstructuredFields::readMoment(int block, Field field, std::vector<double>& values) const {
    const Parameters& p = parameters();
    sumLanes(block, 0, values);
    if (field == Field::E) {
        const double* resting = lane(block, 0);
        const double* q = grid_.plainWeights(block)[0];
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = p.lambda * p.lambda *
                        ((p.alpha + 4 - q[i] * (p.alpha + 3)) * values[i] - 4 * resting[i]);
    } else if (field != Field::Rho) {
        std::vector<Vec2> momenta;
        readMomenta(block, momenta);
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = field == Field::Jx ? momenta[i].x : momenta[i].y;
    }
    const std::span<const double> areas = grid_.relativeAreas(block);
    const double meanArea = grid_.meanArea();
#pragma omp simd
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] /= meanArea * areas[i];
    fillClosed(cells().ranges()[block], 0, values);
}

BlockReader UnstructuredFields::reader(Field field) const {
    field = fieldOn(grid_.lattice(), field);
    if (field == Field::Speed)
        return magnitudeOf(reader(Field::Jx), reader(Field::Jy));
    if (field == Field::Intensity)
        return squareOf(reader(Field::Rho));
    if (field != unaveraged(field))
        return averaged_.reader(*this, unaveraged(field),
                                [kind = cells().wallKind()](CellId, int) { return kind; });
    return [*this, field](int block, std::vector<double>& values) {
        readMoment(block, field, values);
    };
}

Totals UnstructuredFields::totalsOf(int block, double scale) const {
    std::vector<double> masses;
    std::vector<Vec2> momenta;
    sumLanes(block, 0, masses);
    readMomenta(block, momenta);
    const BlockLanes<const double> weights = grid_.plainWeights(block);
    const std::span<const double> areas = grid_.relativeAreas(block);
    Totals totals;
    double squared = 0;
    for (const Range open : cells().ranges()[block]) {
        for (int i = open.first; i < open.end; ++i) {
            totals.mass += masses[i];
            totals.absoluteMass += std::abs(masses[i]);
            totals.momentum = totals.momentum + momenta[i];
        }
        const double thetaPerQ = (parameters().alpha + 3) / 4;
        const double unit = scale / grid_.meanArea();
        for (int j = 0; j <= grid_.edgeCount(block); ++j) {
            const double* g = lane(block, j);
#pragma omp simd reduction(+ : squared)
            for (int i = open.first; i < open.end; ++i) {
                const double theta = thetaPerQ * weights[0][i];
                squared += (unit * g[i]) * (unit * g[i]) /
                           (areas[i] * (j == 0 ? 1 - theta : weights[j][i] * theta));
            }
        }
    }
    totals.norm = squared * grid_.meanArea();
    return totals;
}

} // namespace d2t4
