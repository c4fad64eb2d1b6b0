#pragma once

#include "core/cells/LaneState.h"
#include "core/lattice/DomainWalls.h"

#include <memory>

namespace d2t4 {

/// The rule on every edge of a state that is a wall. It never changes.
class WallTable {
public:
    struct Edge {
        int index = 0; ///< The cell's, in its block.
        int j = 1;
        WallKind kind = WallKind::Reflecting;
        double density = 0;
        double admittance = 0; ///< Less on a staircase, which is longer than the true wall.
        double length = 0;
        double gap = 0;
    };

    /// The rules, apart from any cells.
    struct Rules {
        double width = sqrt3; ///< The rectangle's, for formulas.
                              /// Each wall's own, in the order of CellGrid::walls.
        std::vector<std::optional<WallCondition>> domain;
        std::vector<WallCondition>
            drawn; ///< The first is that of a new stroke, and of any other wall.
    };

    /// Throws InputError, with the place, if a wall's value is not finite. So do the next two.
    WallTable(const LaneState& state, Rules rules);
    /// For a state that has just had a stroke drawn or erased.
    WallTable afterStroke(const LaneState& state, const Stroke& stroke) const;
    /// With another rule on the drawn walls under these strokes.
    WallTable withRule(const LaneState& state, std::span<const Stroke> strokes,
                       const WallCondition& rule) const;

    /// Reflecting walls are left out.
    const std::vector<Edge>& edges(int block) const { return edges_[block]; }
    /// The least and the largest of the walls' densities, and 0.
    Interval densities() const { return densities_; }
    bool allReflect() const { return allReflect_; }
    /// False if every value is a constant, so that no further stroke can be refused.
    bool hasFormulas() const { return hasFormulas_; }

private:
    /// For each of a block's cells, the position of its rule in `Rules::drawn`. Null for all 0.
    using Labels = std::shared_ptr<const std::vector<std::uint32_t>>;

    void label(const CellGrid& grid, const Stroke& stroke, std::uint32_t rule);
    void findEdges(const LaneState& state);

    Rules rules_;
    std::vector<Labels> labels_;
    std::vector<std::vector<Edge>> edges_;
    Interval densities_;
    bool allReflect_ = true;
    bool hasFormulas_ = false;
};

} // namespace d2t4
