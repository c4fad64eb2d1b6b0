#pragma once

#include "core/lattice/Region.h"

namespace d2t4 {

/// The live triangles, numbered, each with the numbers of its four neighbours. Neighbour 0 is the
/// triangle itself; across a wall there is none.
struct Neighbours {
    explicit Neighbours(const Region& region);

    /// Edge j of triangle x, which is number `edge` among its strip's walls.
    struct Wall {
        int x = 0;
        int j = 1;
        int strip = 0;
        std::size_t edge = 0;
    };

    std::vector<Wall> walls;
    std::vector<Cell> cells;
    std::vector<std::array<std::optional<int>, 4>> of;
};

} // namespace d2t4
