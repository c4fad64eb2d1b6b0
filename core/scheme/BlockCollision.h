#pragma once

#include <array>
#include <cstdint>

namespace d2t4 {

/// The most edges that a cell has.
inline constexpr int mostEdges = 6;

/// A block's arrays of populations: the resting ones, and then one for each edge.
template <class Number>
using BlockLanes = std::array<Number*, mostEdges + 1>;

/// Takes the place of a stepper's own collision, and leaves it the streaming.
class BlockCollision {
public:
    virtual ~BlockCollision() = default;

    /// Turns a block's incoming populations into outgoing ones, in place. `step` counts from the
    /// start of the stepper's call. Several threads call it at once, for different blocks.
    virtual void collide(int block, std::int64_t step, const BlockLanes<double>& g) = 0;
};

} // namespace d2t4
