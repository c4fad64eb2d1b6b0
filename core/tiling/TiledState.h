#pragma once

#include "core/base/Memory.h"
#include "core/cells/LaneState.h"
#include "core/tiling/OpenCells.h"

namespace d2t4 {

/// Populations on any tiling, under the general stepper.
class TiledState final : public LaneState {
public:
    /// Makes a state of zeros, with reflecting walls. The tiling has the grid's blocks and cells.
    TiledState(std::shared_ptr<const CellGrid> grid, Tiling tiling);

    /// Adds `values` of population j, as densities, to a block.
    void addPopulation(int block, int j, std::span<const double> values);

    std::unique_ptr<CellState> clone() const override {
        return std::make_unique<TiledState>(*this);
    }
    std::shared_ptr<const CellGrid> grid() const override { return grid_; }
    std::unique_ptr<const CellFields> fields(const Parameters& parameters) const override;
    std::int64_t openCount() const override { return cells_->count(); }
    std::size_t bytes() const override { return masses_.size() * sizeof(double); }
    double largestPopulation() const override;
    Interval wallDensities() const override { return cells_->wallDensities(); }

    void step(const Parameters& parameters, std::int64_t steps) override;
    void addMoment(int block, Field field, std::span<const double> values,
                   const Parameters& parameters) override;
    void setWalls(const WallRule& rule) override { reshape(cells_->ranges(), rule); }
    std::int64_t openCountAfter(const Stroke& stroke) const override {
        return OpenCells::countOf(painted(stroke));
    }
    double paint(const Stroke& stroke, const WallRule& rule, Uncovered uncovered,
                 const Parameters& parameters) override;

    BlockLanes<double> lanes(int block) override { return tiling_->lanes(masses_.data(), block); }
    BlockLanes<const double> lanes(int block) const override {
        return tiling_->lanes(masses_.data(), block);
    }
    double laneUnit() const override { return grid_->meanArea(); }
    std::vector<WallEdge> wallEdges(int block) const override;
    void stepWith(BlockCollision& collision, std::int64_t steps) override;

private:
    OpenCells::Ranges painted(const Stroke& stroke) const;
    void reshape(OpenCells::Ranges ranges, const WallRule& rule);
    void addToLane(int block, int j, double factor, std::span<const double> values);

    std::shared_ptr<const CellGrid> grid_;
    std::shared_ptr<const Tiling> tiling_;
    std::shared_ptr<const OpenCells> cells_;
    std::vector<double, AlignedAllocator<double>> masses_; ///< Incoming, one in each slot.
};

} // namespace d2t4
