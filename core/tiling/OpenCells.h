#pragma once

#include "core/cells/CellState.h"
#include "core/tiling/Tiling.h"

namespace d2t4 {

/// Which cells of a tiling are outside drawn walls, and the walls around those. It never changes.
class OpenCells {
public:
    /// Edge j of an open cell, with no open cell beyond it.
    struct Wall {
        int index = 0; ///< The cell's, in its block.
        int j = 1;
        double density = 0;
    };
    /// For each block, the positions of its open cells, in order.
    using Ranges = std::vector<std::vector<Range>>;

    static Ranges all(const Tiling& tiling);
    static std::int64_t countOf(const Ranges& ranges);

    OpenCells(std::shared_ptr<const Tiling> tiling, const CellGrid& grid, Ranges ranges,
              const WallRule& rule);

    const Tiling& tiling() const { return *tiling_; }
    const Ranges& ranges() const { return ranges_; }
    std::int64_t count() const { return count_; }
    bool isOpen(CellId cell) const;
    /// As Tiling::opposite, with the edges along drawn walls made walls too.
    const std::vector<Tiling::Slot>& opposite() const {
        return opposite_.empty() ? tiling_->opposite : opposite_;
    }
    const std::vector<Wall>& walls(int block) const { return walls_[block]; }
    WallKind wallKind() const { return wallKind_; }
    Interval wallDensities() const { return wallDensities_; }

private:
    void closeAround(int block, Range solid);
    void findWalls(const CellGrid& grid, int block, const WallRule& rule);

    std::shared_ptr<const Tiling> tiling_;
    Ranges ranges_;
    std::int64_t count_;
    std::vector<Tiling::Slot> opposite_;   ///< Empty while no wall is drawn.
    std::vector<std::vector<Wall>> walls_; ///< By block.
    WallKind wallKind_;
    Interval wallDensities_;
};

} // namespace d2t4
