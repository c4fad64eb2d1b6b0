#pragma once

#include "core/cells/AveragedMomentum.h"
#include "core/tiling/SlotFields.h"
#include "core/unstructured/UnstructuredGrid.h"

namespace d2t4 {

/// Populations on any triangles as CellFields. All that it is given must outlive it.
class UnstructuredFields final : public SlotFields {
public:
    UnstructuredFields(const UnstructuredGrid& grid, const OpenCells& cells,
                       std::span<const double> masses, const Parameters& parameters)
        : SlotFields(grid, cells, masses, parameters), grid_(grid) {}

    Moments momentsAt(CellId cell) const override;
    BlockReader reader(Field field) const override;

private:
    Totals totalsOf(int block, double scale) const override;
    /// Of every cell in a block, open or not. The resting population is included if `first` is 0.
    void sumLanes(int block, int first, std::vector<double>& sums) const;
    /// A·J for every cell in a block.
    void readMomenta(int block, std::vector<Vec2>& momenta) const;
    void readMoment(int block, Field field, std::vector<double>& values) const;

    const UnstructuredGrid& grid_;
    AveragedMomentum averaged_;
};

} // namespace d2t4
