#include "core/tiling/TiledFields.h"

#include "core/base/Parallel.h"
#include "core/base/Scaling.h"
#include "core/tiling/GeneralStepper.h"

namespace d2t4 {

TiledFields::TiledFields(const CellGrid& grid, const OpenCells& cells,
                         std::span<const double> masses, const Parameters& parameters)
    : grid_(grid), cells_(cells), tiling_(cells.tiling()), masses_(masses), parameters_(parameters),
      schemes_(schemesOf(tiling_, parameters)) {}

std::vector<double> TiledFields::massesOf(CellId cell) const {
    std::vector<double> g(schemeOf(cell.block).size());
    for (int j = 0; j < std::ssize(g); ++j)
        g[j] = lane(cell.block, j)[cell.index];
    return g;
}

std::optional<CellInspection> TiledFields::inspect(CellId cell) const {
    if (!isOpen(cell))
        return std::nullopt;
    const CellScheme& scheme = schemeOf(cell.block);
    const CellShape& shape = tiling_.shapeOf(cell.block);
    CellInspection seen;
    seen.lattice = grid_.lattice();
    seen.cell = cell;
    seen.type = grid_.typeOf(cell);
    seen.centre = grid_.centre(PlacedCell::of(cell));
    seen.incoming = massesOf(cell);
    seen.moments = scheme.momentsOf(seen.incoming);
    seen.equilibrium = {seen.moments.rho, parameters_.sJ == 0 ? seen.moments.j : Vec2{},
                        equilibriumEnergy(seen.moments.rho, parameters_)};
    Parameters local = parameters_;
    local.sE = scheme.weights().s;
    seen.relaxed = relax(seen.moments, local);
    seen.arriving = seen.outgoing = scheme.outgoing(seen.incoming);

    seen.edges = {{{}, cell}};
    for (int j = 1; j < scheme.size(); ++j) {
        const auto [other, k] = tiling_.ownerOf(cells_.opposite()[tiling_.slot(cell, j)]);
        seen.edges.push_back({shape.edges[j - 1].normal, other});
        seen.arriving[j] = schemeOf(other.block).outgoing(massesOf(other))[k];
    }
    for (const OpenCells::Wall& wall : cells_.walls(cell.block))
        if (wall.index == cell.index) {
            seen.edges[wall.j] = {
                seen.edges[wall.j].direction, {}, cells_.wallKind(), wall.density};
            seen.arriving[wall.j] =
                scheme.returned(cells_.wallKind(), wall.j, seen.outgoing[wall.j], wall.density);
        }
    for (std::vector<double>* masses : {&seen.incoming, &seen.outgoing, &seen.arriving})
        for (double& mass : *masses)
            mass /= shape.area;
    return seen;
}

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
        for (const Range open : cells_.ranges()[block]) {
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
        for (const Range open : cells_.ranges()[block]) {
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

Totals TiledFields::scaledTotals(double scale) const {
    std::vector<Totals> parts(tiling_.blocks.size());
    parallelFor(grid_.blockCount(), openCount(), [&](int first, int end) {
        for (int block = first; block < end; ++block)
            parts[block] = totalsOf(block, scale);
    });
    Totals totals;
    double squared = 0;
    for (const Totals& part : parts) {
        totals.mass += part.mass;
        totals.absoluteMass += part.absoluteMass;
        totals.momentum = totals.momentum + part.momentum;
        squared += part.norm.value_or(0);
    }
    if (parameters_.alpha > stableAlpha.low && parameters_.alpha < stableAlpha.high)
        totals.norm = std::sqrt(squared) / scale;
    return totals;
}

Totals TiledFields::totals() const {
    const Totals plain = scaledTotals(1);
    if (plain.norm.value_or(1) > 1e-125)
        return plain;
    const double scale = squaringScale(largestPopulation());
    return scale == 1 ? plain : scaledTotals(scale);
}

double TiledFields::largestPopulation() const {
    std::vector<double> largest(tiling_.blocks.size());
    parallelFor(grid_.blockCount(), openCount(), [&](int first, int end) {
        for (int block = first; block < end; ++block) {
            double top = 0;
            for (int j = 0; j < schemeOf(block).size(); ++j)
                for (const double* g = lane(block, j); const Range open : cells_.ranges()[block])
                    for (int i = open.first; i < open.end; ++i)
                        top = std::max(top, std::abs(g[i]));
            largest[block] = top / tiling_.shapeOf(block).area;
        }
    });
    return *std::max_element(largest.begin(), largest.end());
}

} // namespace d2t4
