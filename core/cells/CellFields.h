#pragma once

#include "core/cells/CellGrid.h"
#include "core/cells/CellInspection.h"
#include "core/exact/Waves.h"
#include "core/scheme/Totals.h"

namespace d2t4 {

/// A run's values in the cells of its grid, before relaxation. A cell is open unless it is inside a
/// drawn wall. It refers to the run, and holds only until that changes.
class CellFields {
public:
    virtual ~CellFields() = default;

    virtual const CellGrid& grid() const = 0;
    virtual std::int64_t openCount() const = 0;
    virtual bool isOpen(CellId cell) const = 0;
    /// The positions of a block's open cells, in order.
    virtual std::vector<Range> openRanges(int block) const = 0;

    virtual Moments momentsAt(CellId cell) const = 0;
    /// Works out the next step for one cell, without taking it; none for a cell inside a wall.
    virtual std::optional<CellInspection> inspect(CellId cell) const = 0;
    /// It gives 0 inside walls. Only triangles need their momentum averaged: elsewhere the averaged
    /// fields are the plain ones.
    virtual BlockReader reader(Field field) const = 0;
    virtual Totals totals() const = 0;

    /// Calls `visit(CellId)` for each open cell, block by block.
    template <class Visit>
    void forEachOpenCell(Visit&& visit) const {
        for (int block = 0; block < grid().blockCount(); ++block)
            for (const Range range : openRanges(block))
                for (int index = range.first; index < range.end; ++index)
                    visit(CellId{block, index});
    }
};

/// Sets the values of a block's cells that are not among the open ones.
void fillClosed(std::span<const Range> open, double value, std::vector<double>& values);

/// The length of the vector whose components two readers give.
BlockReader magnitudeOf(BlockReader x, BlockReader y);

/// The squares of what a reader gives.
BlockReader squareOf(BlockReader read);

/// One field of an exact solution at the cells' centres.
struct ExactField {
    explicit ExactField(BlockReader read) : read(std::move(read)) {}
    ExactField(const CellGrid& grid, const Waves& waves, const Equation& equation, Field field);

    BlockReader read;
    double bound = 0; ///< No value is larger. Those far below it are zeros, blurred by round-off.
};

} // namespace d2t4
