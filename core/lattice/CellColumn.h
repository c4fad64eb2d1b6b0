#pragma once

#include "core/lattice/Geometry.h"

namespace d2t4 {

/// Cells whose centres lie on one vertical line, 1/nx apart: a strip of triangles, or a column of
/// squares or hexagons.
struct CellColumn {
    double x = 0;
    int stagger = 0; ///< 1 if the centres lie half a row above whole multiples of 1/nx.
    Range rows;
    int nx = 1;

    Vec2 centre(int row) const { return {x, (row + 0.5 * stagger) / nx}; }
};

} // namespace d2t4
