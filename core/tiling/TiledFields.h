#pragma once

#include "core/scheme/CellScheme.h"
#include "core/tiling/SlotFields.h"

namespace d2t4 {

/// Populations on a tiling with a few shapes as CellFields. All that it is given must outlive it.
class TiledFields final : public SlotFields {
public:
    TiledFields(const CellGrid& grid, const OpenCells& cells, std::span<const double> masses,
                const Parameters& parameters);

    Moments momentsAt(CellId cell) const override {
        return schemeOf(cell.block).momentsOf(massesOf(cell));
    }
    BlockReader reader(Field field) const override;

private:
    const CellScheme& schemeOf(int block) const { return schemes_[tiling_.blocks[block].shape]; }
    /// Each population's weight in ρ, Jx, Jy or e, for each shape.
    std::vector<std::vector<double>> weightsOf(Field field) const;
    void readMoment(int block, std::span<const double> weights, std::vector<double>& values) const;
    Totals totalsOf(int block, double scale) const override;

    const Tiling& tiling_;
    std::vector<CellScheme> schemes_;
};

} // namespace d2t4
