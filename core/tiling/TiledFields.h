#pragma once

#include "core/scheme/CellScheme.h"
#include "core/tiling/OpenCells.h"

namespace d2t4 {

/// Populations on any tiling as CellFields. All that it is given must outlive it.
class TiledFields final : public CellFields {
public:
    TiledFields(const CellGrid& grid, const OpenCells& cells, std::span<const double> masses,
                const Parameters& parameters);

    const CellGrid& grid() const override { return grid_; }
    std::int64_t openCount() const override { return cells_.count(); }
    bool isOpen(CellId cell) const override { return cells_.isOpen(cell); }
    std::vector<Range> openRanges(int block) const override { return cells_.ranges()[block]; }

    Moments momentsAt(CellId cell) const override {
        return schemeOf(cell.block).momentsOf(massesOf(cell));
    }
    std::optional<CellInspection> inspect(CellId cell) const override;
    BlockReader reader(Field field) const override;
    Totals totals() const override;
    /// As CellState::largestPopulation.
    double largestPopulation() const;

private:
    const CellScheme& schemeOf(int block) const { return schemes_[tiling_.blocks[block].shape]; }
    const double* lane(int block, int j) const {
        return masses_.data() + tiling_.slot({block, 0}, j);
    }
    std::vector<double> massesOf(CellId cell) const;
    /// Each population's weight in ρ, Jx, Jy or e, for each shape.
    std::vector<std::vector<double>> weightsOf(Field field) const;
    void readMoment(int block, std::span<const double> weights, std::vector<double>& values) const;
    /// The norm in the result is still squared, and `scale` has multiplied what was squared.
    Totals totalsOf(int block, double scale) const;
    Totals scaledTotals(double scale) const;

    const CellGrid& grid_;
    const OpenCells& cells_;
    const Tiling& tiling_;
    std::span<const double> masses_;
    Parameters parameters_;
    std::vector<CellScheme> schemes_;
};

} // namespace d2t4
