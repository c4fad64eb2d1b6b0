#pragma once

#include "core/base/Memory.h"
#include "core/cells/LaneState.h"
#include "core/tiling/OpenCells.h"

namespace d2t4 {

/// Populations in the slots of a tiling: all of a state that does not depend on the cells' shapes.
class SlotState : public LaneState {
public:
    std::shared_ptr<const CellGrid> grid() const final { return grid_; }
    std::int64_t openCount() const final { return cells_->count(); }
    std::size_t bytes() const final { return masses_.size() * sizeof(double); }
    double largestPopulation() const final;
    Interval wallDensities() const final { return cells_->wallDensities(); }

    void setWalls(const WallRule& rule) final { reshape(cells_->ranges(), rule); }
    std::int64_t openCountAfter(const Stroke& stroke) const final {
        return OpenCells::countOf(painted(stroke));
    }
    double paint(const Stroke& stroke, const WallRule& rule, Uncovered uncovered,
                 const Parameters& parameters) final;

    BlockLanes<double> lanes(int block) final { return tiling_->lanes(masses_.data(), block); }
    BlockLanes<const double> lanes(int block) const final {
        return tiling_->lanes(masses_.data(), block);
    }
    double laneUnit() const final { return grid_->meanArea(); }
    std::vector<WallEdge> wallEdges(int block) const final;
    void stepWith(BlockCollision& collision, std::int64_t steps) final;

protected:
    /// Makes a state of zeros, with reflecting walls. The tiling has the grid's blocks and cells.
    SlotState(std::shared_ptr<const CellGrid> grid, std::shared_ptr<const Tiling> tiling);

    const Tiling& tiling() const { return *tiling_; }
    const std::shared_ptr<const OpenCells>& cells() const { return cells_; }
    std::span<double> masses() { return masses_; }
    std::span<const double> masses() const { return masses_; }

private:
    OpenCells::Ranges painted(const Stroke& stroke) const;
    void reshape(OpenCells::Ranges ranges, const WallRule& rule);

    std::shared_ptr<const CellGrid> grid_;
    std::shared_ptr<const Tiling> tiling_;
    std::shared_ptr<const OpenCells> cells_;
    std::vector<double, AlignedAllocator<double>> masses_; ///< Incoming, one in each slot.
};

} // namespace d2t4
