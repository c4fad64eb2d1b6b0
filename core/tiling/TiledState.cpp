#include "core/tiling/TiledState.h"

#include "core/tiling/GeneralStepper.h"
#include "core/tiling/TiledFields.h"

namespace d2t4 {

TiledState::TiledState(std::shared_ptr<const CellGrid> grid, Tiling tiling)
    : SlotState(std::move(grid), std::make_shared<const Tiling>(std::move(tiling))) {}

std::unique_ptr<const CellFields> TiledState::fields(const Parameters& parameters) const {
    return std::make_unique<const TiledFields>(*grid(), *cells(), masses(), parameters);
}

void TiledState::step(const Parameters& parameters, std::int64_t steps) {
    stepGeneral(masses(), *cells(), parameters, steps);
}

void TiledState::addToLane(int block, int j, double factor, std::span<const double> values) {
    double* lane = masses().data() + tiling().slot({block, 0}, j);
#pragma omp simd
    for (std::size_t i = 0; i < values.size(); ++i)
        lane[i] += factor * values[i];
}

void TiledState::addPopulation(int block, int j, std::span<const double> values) {
    addToLane(block, j, tiling().shapeOf(block).area, values);
}

void TiledState::addMoment(int block, Field field, std::span<const double> values,
                           const Parameters& parameters) {
    const std::vector<double> shares = CellScheme(tiling().shapeOf(block), tiling().dx, parameters)
                                           .incoming(unitMoment(field, parameters));
    for (int j = 0; j < std::ssize(shares); ++j)
        addToLane(block, j, shares[j], values);
}

} // namespace d2t4
