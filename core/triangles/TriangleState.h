#pragma once

#include "core/cells/LaneState.h"
#include "core/triangles/TriangleGrid.h"

namespace d2t4 {

/// The paper's lattice as a CellState, under its tuned stepper.
class TriangleState final : public LaneState {
public:
    explicit TriangleState(State state);

    State& state() { return state_; }
    const State& state() const { return state_; }

    std::unique_ptr<CellState> clone() const override {
        return std::make_unique<TriangleState>(*this);
    }
    std::shared_ptr<const CellGrid> grid() const override { return grid_; }
    std::unique_ptr<const CellFields> fields(const Parameters& parameters) const override;
    std::int64_t openCount() const override { return state_.region().liveCount(); }
    std::size_t bytes() const override { return state_.bytes(); }
    double largestPopulation() const override { return d2t4::largestPopulation(state_); }
    Interval wallDensities() const override { return state_.walls().densities(); }

    void step(const Parameters& parameters, std::int64_t steps) override;
    void addMoment(int block, Field field, std::span<const double> values,
                   const Parameters& parameters) override;
    void setWalls(const WallRule& rule) override { reshape(state_.region(), rule); }
    std::int64_t openCountAfter(const Stroke& stroke) const override {
        return state_.region().painted(stroke).liveCount();
    }
    double paint(const Stroke& stroke, const WallRule& rule, Uncovered uncovered,
                 const Parameters& parameters) override;

    BlockLanes<double> lanes(int block) override;
    BlockLanes<const double> lanes(int block) const override;
    double laneUnit() const override { return 1; }
    std::vector<WallEdge> wallEdges(int block) const override;
    void stepWith(BlockCollision& collision, std::int64_t steps) override;

private:
    void reshape(const Region& region, const WallRule& rule);

    State state_;
    std::shared_ptr<const TriangleGrid> grid_;
};

/// A rule on the walls of a region.
Walls wallsOf(const Region& region, const WallRule& rule);

} // namespace d2t4
