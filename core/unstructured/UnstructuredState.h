#pragma once

#include "core/tiling/SlotState.h"
#include "core/unstructured/UnstructuredGrid.h"

namespace d2t4 {

/// Populations on any triangles, under the general stepper with each cell's own weights.
class UnstructuredState final : public SlotState {
public:
    /// Makes a state of zeros, with reflecting walls.
    explicit UnstructuredState(const std::shared_ptr<const UnstructuredGrid>& grid)
        : SlotState(grid, grid->tiling()), grid_(*grid) {}

    std::unique_ptr<CellState> clone() const override {
        return std::make_unique<UnstructuredState>(*this);
    }
    std::unique_ptr<const CellFields> fields(const Parameters& parameters) const override;
    void step(const Parameters& parameters, std::int64_t steps) override;
    void addMoment(int block, Field field, std::span<const double> values,
                   const Parameters& parameters) override;

private:
    class Collision;

    const UnstructuredGrid& grid_;
    std::shared_ptr<Collision> collision_; ///< For the last parameters and walls. Copies share it.
};

} // namespace d2t4
