#pragma once

#include "core/cells/LaneState.h"
#include "core/media/CellMedia.h"

namespace d2t4 {

/// One cell's populations, as densities: the resting one, and then one for each edge.
using CellPopulations = std::array<double, mostEdges + 1>;

/// A cell in a medium: the way from its populations to moments, and back.
class MediumCell {
public:
    /// The shape must outlive it. `dx` is the grid's step length.
    MediumCell(const CellMedia::Block& medium, int index, const CellShape& shape, double dx,
               const Parameters& parameters);

    double theta() const { return theta_; }
    /// Of edge j, from 1.
    double share(int j) const { return shares_[j]; }
    /// Population j at equilibrium with ρ = 1.
    double equilibrium(int j) const {
        return capacity_ * (j == 0 ? 1 - theta_ : shares_[j] * theta_);
    }
    Moments momentsOf(const CellPopulations& g) const;
    /// The incoming populations that have these moments, and no others.
    CellPopulations incoming(const Moments& moments) const;
    /// True if the two turn moments into the same populations.
    bool weighsLike(const MediumCell& other) const {
        return capacity_ == other.capacity_ && theta_ == other.theta_ && shares_ == other.shares_;
    }

private:
    int edges() const { return static_cast<int>(shape_.edges.size()); }

    const CellShape& shape_;
    double dt_;
    Parameters parameters_;
    double capacity_;
    double theta_;
    CellPopulations shares_{};
};

/// As CellState::addMoment, with the weights of a medium.
void addMomentInMedium(LaneState& state, const CellMedia::Block& medium, int block, Field field,
                       std::span<const double> values, const Parameters& parameters);

} // namespace d2t4
