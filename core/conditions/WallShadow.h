#pragma once

#include "core/streaming/Streaming.h"

#include <map>

namespace d2t4 {

/// A Gaussian about a point or a line.
struct Spot {
    Segment line; ///< Of a point, both ends are the same.
    double width = 0;
    double reach = 0; ///< Beyond this distance it is 0.

    /// The line itself, and its copies across the grid's periodic sides.
    std::vector<Segment> copiesIn(const CellGrid& grid) const;
    /// The least range of a block's cells that holds all within reach.
    Range cellsIn(const CellGrid& grid, int block) const;
};

/// Keeps a spot on its side of every wall. A cell that a wall hides from the spot takes the value
/// at the length of the shortest way round, so the spot has no sharp edge where the wall ends.
class WallShadow {
public:
    /// Gives the live cell that stands for a point of the spot's line; none inside a wall.
    using Locator = std::function<std::optional<CellId>(Vec2)>;

    WallShadow(const Streaming& cells, const Spot& spot, const Locator& locate);

    /// False if the spot is as it would be without walls.
    bool hidesAny() const { return !factors_.empty(); }
    /// Scales the spot's values in a block's cells, which begin at the position `first`.
    void apply(int block, int first, std::span<double> values) const;

private:
    std::map<int, std::vector<std::pair<int, double>>> factors_; ///< By block, with positions.
};

} // namespace d2t4
