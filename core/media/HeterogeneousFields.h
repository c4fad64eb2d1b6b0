#pragma once

#include "core/cells/AveragedMomentum.h"
#include "core/media/HeterogeneousState.h"

namespace d2t4 {

/// A HeterogeneousState as CellFields. The state must outlive it.
class HeterogeneousFields final : public CellFields {
public:
    HeterogeneousFields(const HeterogeneousState& state, const Parameters& parameters);

    const CellGrid& grid() const override { return plain_->grid(); }
    std::int64_t openCount() const override { return plain_->openCount(); }
    bool isOpen(CellId cell) const override { return plain_->isOpen(cell); }
    std::vector<Range> openRanges(int block) const override { return plain_->openRanges(block); }
    Moments momentsAt(CellId cell) const override;
    std::optional<CellInspection> inspect(CellId cell) const override;
    BlockReader reader(Field field) const override;
    Totals totals() const override;

private:
    const CellMedia& media() const { return *state_.conditions().media; }
    /// It holds until `shapes` is asked again.
    MediumCell cellAt(CellId cell, ShapeReader& shapes) const;
    WallKind wallKindAt(CellId cell, int j) const;
    /// The momentum, and in the norm's place its square, of the populations times `scale`.
    Totals weightedSums(double scale) const;

    const HeterogeneousState& state_;
    Parameters parameters_;
    std::shared_ptr<const CellFields> plain_; ///< Right wherever the medium is plain.
    AveragedMomentum averaged_;
    mutable std::shared_ptr<const HeterogeneousStep> step_; ///< Made by the first inspection.
};

} // namespace d2t4
