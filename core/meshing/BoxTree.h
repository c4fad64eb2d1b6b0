#pragma once

#include "core/lattice/Geometry.h"

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace d2t4 {

/// True if two boxes have a point in common.
constexpr bool touches(const Box& a, const Box& b) {
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

/// The smallest box that holds some points. There must be at least one point.
Box boxAround(std::span<const Vec2> points);

/// A point's position along a Hilbert curve through the box. Points that are near in this order are
/// near in the plane.
std::uint64_t hilbertKey(Vec2 point, const Box& box);

/// Finds the items that are near a place. It is quick if they are numbered along a Hilbert curve.
class BoxTree {
public:
    BoxTree() = default;
    /// Asks for each item's box once, in order.
    BoxTree(int count, const std::function<Box(int)>& boxOf);

    /// Calls `visit(item)` in order, for every item that touches the box and for some beside them,
    /// until it returns true. Returns whether it did.
    template <class Visit>
    bool findNear(const Box& box, Visit&& visit) const {
        return count_ > 0 && descend(static_cast<int>(levels_.size()) - 1, 0, box, visit);
    }

private:
    static constexpr int fanOut = 4;

    template <class Visit>
    bool descend(int level, int node, const Box& box, Visit& visit) const {
        if (!touches(levels_[level][node], box))
            return false;
        const int below = level > 0 ? static_cast<int>(levels_[level - 1].size()) : count_;
        for (int child = node * fanOut; child < std::min(below, (node + 1) * fanOut); ++child)
            if (level > 0 ? descend(level - 1, child, box, visit) : visit(child))
                return true;
        return false;
    }

    int count_ = 0;
    std::vector<std::vector<Box>> levels_; ///< From the leaves up to the root.
};

} // namespace d2t4
