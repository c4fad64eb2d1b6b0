#pragma once

#include "core/cells/CellState.h"
#include "core/scheme/BlockCollision.h"

namespace d2t4 {

/// A state that lays its populations open, and lends out its streaming.
class LaneState : public CellState {
public:
    /// Edge j of an open cell, with no open cell beyond it.
    struct WallEdge {
        int index = 0; ///< The cell's, in its block.
        int j = 1;
    };

    /// If the rule's density throws, nothing has changed.
    virtual void setWalls(const WallRule& rule) = 0;

    /// Where a block's incoming populations are until the next step.
    virtual BlockLanes<double> lanes(int block) = 0;
    virtual BlockLanes<const double> lanes(int block) const = 0;
    /// What the lanes hold for a population of density 1, in a cell of the mean area.
    virtual double laneUnit() const = 0;
    virtual std::vector<WallEdge> wallEdges(int block) const = 0;
    /// As `step`. Every wall gives back what the collision has left at its edge.
    virtual void stepWith(BlockCollision& collision, std::int64_t steps) = 0;
};

} // namespace d2t4
