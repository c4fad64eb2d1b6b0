#pragma once

#include "core/base/Memory.h"
#include "core/lattice/Region.h"
#include "core/paper/TriangleScheme.h"
#include "core/paper/Walls.h"
#include "core/scheme/CollisionKernel.h"

#include <memory>

namespace d2t4 {

/// The incoming populations of every triangle, four doubles each.
///
/// Moving populations are stored by edge. Each edge has two slots, one for either triangle beside
/// it, so that streaming moves nothing: at every step the two triangles exchange slots instead.
/// An edge on a wall, or on the seam at y = 0, has both slots to one triangle.
class State {
public:
    /// Arrays are aligned to groups of this many rows: a cache line.
    static constexpr int rowGroup = 8;

    /// Makes a state of zeros. Throws InputError before allocating if the memory would not hold it.
    explicit State(std::shared_ptr<const Region> region);

    /// Takes another region on the same mesh, and the rule on its walls. No population changes.
    void reshape(std::shared_ptr<const Region> region, Walls walls);

    const Region& region() const { return *region_; }
    const Walls& walls() const { return *walls_; }
    const Mesh& mesh() const { return region_->mesh(); }
    /// The memory that the populations take.
    std::size_t bytes() const { return values_.size() * sizeof(double); }

    /// Where a strip's populations are until the next step.
    Lanes<double> lanes(Strip strip) { return lanesAfter(0, mesh().indexOf(strip)); }
    Lanes<const double> lanes(Strip strip) const;

    /// Where the strip with this index will find its populations some steps from now.
    Lanes<double> lanesAfter(int steps, int strip) {
        const Offsets& at = offsets_[strip][(exchanges_ + steps) & 1];
        double* base = values_.data();
        return {base + at[0], base + at[1], base + at[2], base + at[3]};
    }
    /// Records that `steps` steps have been taken, so that lanes() gives what lanesAfter(steps)
    /// gave.
    void exchangeSlots(int steps) { exchanges_ = (exchanges_ + steps) & 1; }
    /// One triangle's incoming populations. The cell must be in the mesh.
    Populations at(Cell cell) const;
    void set(Cell cell, const Populations& g);

private:
    using Offsets = std::array<std::ptrdiff_t, 4>;

    std::shared_ptr<const Region> region_;
    std::shared_ptr<const Walls> walls_ = std::make_shared<const Walls>();
    std::vector<std::array<Offsets, 2>> offsets_; ///< By strip, then for even and odd steps.
    int exchanges_ = 0;
    std::vector<double, AlignedAllocator<double>> values_;
};

} // namespace d2t4
