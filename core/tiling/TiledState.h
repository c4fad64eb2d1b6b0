#pragma once

#include "core/tiling/SlotState.h"

namespace d2t4 {

/// Populations on a tiling with a few shapes, under the general stepper.
class TiledState final : public SlotState {
public:
    /// Makes a state of zeros, with reflecting walls. The tiling has the grid's blocks and cells.
    TiledState(std::shared_ptr<const CellGrid> grid, Tiling tiling);

    /// Adds `values` of population j, as densities, to a block.
    void addPopulation(int block, int j, std::span<const double> values);

    std::unique_ptr<CellState> clone() const override {
        return std::make_unique<TiledState>(*this);
    }
    std::unique_ptr<const CellFields> fields(const Parameters& parameters) const override;
    void step(const Parameters& parameters, std::int64_t steps) override;
    void addMoment(int block, Field field, std::span<const double> values,
                   const Parameters& parameters) override;

private:
    void addToLane(int block, int j, double factor, std::span<const double> values);
};

} // namespace d2t4
