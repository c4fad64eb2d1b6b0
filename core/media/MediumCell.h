#pragma once

#include "core/media/CellMedia.h"
#include "core/scheme/BlockCollision.h"

namespace d2t4 {

/// One cell's populations, as densities: the resting one, and then one for each edge.
using CellPopulations = std::array<double, mostEdges + 1>;

/// The unit vectors through the edges of a block's cells, from edge 1.
std::vector<Vec2> normalsIn(const CellGrid& grid, int block);

/// A cell of a regular lattice in a medium: the way from its populations to moments, and back.
class MediumCell {
public:
    /// The normals must outlive it.
    MediumCell(const CellMedia::Block& medium, int index, std::span<const Vec2> normals,
               const Parameters& parameters);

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
    int edges() const { return static_cast<int>(normals_.size()); }

    std::span<const Vec2> normals_;
    Parameters parameters_;
    double capacity_;
    double theta_;
    CellPopulations shares_{};
};

} // namespace d2t4
