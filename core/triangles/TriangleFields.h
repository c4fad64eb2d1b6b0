#pragma once

#include "core/cells/CellFields.h"
#include "core/triangles/TriangleGrid.h"

namespace d2t4 {

/// A state of the paper's lattice as CellFields. The grid and the state must outlive it.
class TriangleFields final : public CellFields {
public:
    TriangleFields(const TriangleGrid& grid, const State& state, const Parameters& parameters)
        : grid_(grid), state_(state), parameters_(parameters) {}

    const CellGrid& grid() const override { return grid_; }
    std::int64_t openCount() const override { return state_.region().liveCount(); }
    bool isOpen(CellId cell) const override {
        return state_.region().isLive(grid_.triangleOf(cell));
    }
    std::vector<Range> openRanges(int block) const override;

    Moments momentsAt(CellId cell) const override;
    std::optional<CellInspection> inspect(CellId cell) const override;
    BlockReader reader(Field field) const override;
    Totals totals() const override { return totalsOf(state_, parameters_); }

private:
    const TriangleGrid& grid_;
    const State& state_;
    Parameters parameters_;
};

} // namespace d2t4
