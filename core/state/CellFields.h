#pragma once

#include "core/exact/Waves.h"
#include "core/state/CellInspection.h"
#include "core/streaming/Streaming.h"

namespace d2t4 {

class CellState;
class StepPlan;

/// A run's values in the cells of its grid, before the collision. A cell is live unless it is
/// inside a drawn wall. The object refers to the run, and holds only until the run changes.
class CellFields {
public:
    CellFields(const CellState& state, const Parameters& parameters);

    const CellGrid& grid() const { return *cells_.grid(); }
    std::int64_t liveCount() const { return cells_.live().count; }
    bool isLive(CellId cell) const { return cells_.live().contains(cell); }
    /// The positions of a block's live cells, in order.
    const std::vector<Range>& liveRanges(int block) const { return cells_.live().ranges[block]; }

    Moments momentsAt(CellId cell) const;
    /// Reads a field a block at a time, with 0 inside walls. Only triangles need their momentum
    /// averaged: on other lattices the averaged fields are the plain ones.
    BlockReader reader(Field field) const;
    /// A field's value in each live cell, in the order of `forEachLiveCell` and of the fields' CSV.
    std::vector<double> values(Field field) const;
    Totals totals() const;
    /// Works out the next step for one cell, without taking it; none for a cell inside a wall.
    std::optional<CellInspection> inspect(CellId cell) const;

    /// Calls `visit(CellId)` for each live cell, block by block.
    template <class Visit>
    void forEachLiveCell(Visit&& visit) const {
        for (int block = 0; block < grid().blockCount(); ++block)
            for (const Range range : liveRanges(block))
                for (int index = range.first; index < range.end; ++index)
                    visit(CellId{block, index});
    }

private:
    void readMoment(int block, Field field, std::vector<double>& values) const;
    BlockReader averagedReader(Field component) const;
    /// The norm in the result is still squared, and `scale` has multiplied what was squared.
    Totals sumsOf(int block, double scale) const;

    const CellState& state_;
    const Streaming& cells_;
    Parameters parameters_;
    mutable std::shared_ptr<const StepPlan> plan_; ///< The first inspection makes it.
};

/// Sets the values of a block's cells that are not among the live ones.
void fillClosed(std::span<const Range> open, double value, std::vector<double>& values);

/// The length of the vector whose components two readers give.
BlockReader magnitudeOf(BlockReader x, BlockReader y);

/// One field of an exact solution at the cells' centres.
struct ExactField {
    explicit ExactField(BlockReader read) : read(std::move(read)) {}
    ExactField(const CellGrid& grid, const Waves& waves, const Equation& equation, Field field);

    BlockReader read;
    double bound = 0; ///< No value is larger. Those far below it are zeros, blurred by round-off.
};

} // namespace d2t4
