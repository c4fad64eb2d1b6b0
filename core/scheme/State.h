#pragma once

#include "core/base/Memory.h"
#include "core/lattice/Region.h"
#include "core/scheme/Collision.h"
#include "core/scheme/Walls.h"

#include <memory>

namespace d2t4 {

/// A strip's four arrays of populations, each starting at the strip's first row.
template <class Number>
using Lanes = std::array<Number*, 4>;

/// The incoming populations of every triangle, four doubles each.
///
/// Moving populations are stored by edge. Each edge has two slots, one for either triangle beside
/// it, so that streaming need not move anything: the triangles can exchange slots instead.
class State {
public:
    /// Arrays are padded to whole groups of this many rows, which may be read and written.
    static constexpr int rowGroup = 8;

    /// All zero. Throws InputError before allocating if the memory would not hold it.
    explicit State(std::shared_ptr<const Region> region);

    /// Another region on the same mesh, and the rule on its walls. No population changes.
    void reshape(std::shared_ptr<const Region> region, Walls walls);

    const Region& region() const { return *region_; }
    const Walls& walls() const { return *walls_; }
    const Mesh& mesh() const { return region_->mesh(); }
    std::size_t bytes() const { return values_.size() * sizeof(double); }

    Lanes<double> lanes(Strip strip);
    Lanes<const double> lanes(Strip strip) const;
    Populations at(Cell cell) const;
    void set(Cell cell, const Populations& g);

private:
    /// Eight arrays for one column: two at rest, and two slots for each edge of its left triangles.
    struct Block {
        std::ptrdiff_t rowZero = 0;
        std::ptrdiff_t stride = 0;
    };

    std::array<std::ptrdiff_t, 4> offsets(Strip strip) const;

    std::shared_ptr<const Region> region_;
    std::shared_ptr<const Walls> walls_ = std::make_shared<const Walls>();
    std::vector<Block> blocks_;
    std::vector<double, AlignedAllocator<double>> values_;
};

} // namespace d2t4
