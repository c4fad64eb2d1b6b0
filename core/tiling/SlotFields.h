#pragma once

#include "core/cells/CellFields.h"
#include "core/tiling/OpenCells.h"

namespace d2t4 {

/// Populations in the slots of a tiling as CellFields, as far as that is the same for any shapes.
class SlotFields : public CellFields {
public:
    const CellGrid& grid() const final { return grid_; }
    std::int64_t openCount() const final { return cells_.count(); }
    bool isOpen(CellId cell) const final { return cells_.isOpen(cell); }
    std::vector<Range> openRanges(int block) const final { return cells_.ranges()[block]; }
    std::optional<CellInspection> inspect(CellId cell) const final;
    Totals totals() const final;

protected:
    /// All that it is given must outlive it.
    SlotFields(const CellGrid& grid, const OpenCells& cells, std::span<const double> masses,
               const Parameters& parameters)
        : grid_(grid), cells_(cells), masses_(masses), parameters_(parameters) {}

    const OpenCells& cells() const { return cells_; }
    const Parameters& parameters() const { return parameters_; }
    const double* lane(int block, int j) const {
        return masses_.data() + cells_.tiling().slot({block, 0}, j);
    }
    std::vector<double> massesOf(CellId cell) const;

private:
    /// The norm in the result is still squared, and `scale` has multiplied what was squared.
    virtual Totals totalsOf(int block, double scale) const = 0;
    Totals scaledTotals(double scale) const;

    const CellGrid& grid_;
    const OpenCells& cells_;
    std::span<const double> masses_;
    Parameters parameters_;
};

/// As CellState::largestPopulation.
double largestPopulationIn(const CellGrid& grid, const OpenCells& cells,
                           std::span<const double> masses);

} // namespace d2t4
