#pragma once

#include "core/lattice/Geometry.h"
#include "core/scheme/BlockCollision.h"

namespace d2t4 {

/// Some cells of a block, and what their collision needs. Arrays begin at the block's first cell.
struct MediumSpan {
    Range cells;
    double keep = 0;      ///< 1 − s_j
    double thetaPerQ = 0; ///< (α + 3)/4
    double q = 1;         ///< These two hold for all the cells, unless there are arrays of them.
    double rate = 0;
    const double* qs = nullptr;
    const double* rates = nullptr;
    std::array<const double*, mostEdges> shares{}; ///< Null if the edges have equal ones.
};

/// Loops over lanes, in the best vector instructions that this processor has.
struct MediumKernels {
    /// Does what `collide` does, in cells with 3 to 6 edges.
    void (*relax)(const BlockLanes<double>& g, int edges, const MediumSpan& span) = nullptr;
    /// Multiplies each cell's populations by its factor, and returns what their sum gains by it.
    /// The factors begin at the first of `cells`.
    double (*damp)(const BlockLanes<double>& g, int edges, Range cells,
                   const double* factors) = nullptr;
};

const MediumKernels& mediumKernels();

} // namespace d2t4
