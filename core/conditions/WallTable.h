#pragma once

#include "core/lattice/DomainWalls.h"
#include "core/scheme/Walls.h"
#include "core/streaming/Streaming.h"

#include <memory>

namespace d2t4 {

/// The rule on every link that ends at a wall. A table never changes.
class WallTable {
public:
    struct Edge {
        int index = 0; ///< The cell's, in its block.
        int j = 1;
        WallKind kind = WallKind::Reflecting;
        double density = 0;
        double admittance = 0; ///< Less on a staircase, which is longer than the true wall.
        double gap = 0;
    };

    /// The rules, apart from any cells.
    struct Rules {
        double width = sqrt3; ///< The rectangle's width, for formulas.
        /// The rule that each of CellGrid::walls has for itself, if any. It may be left empty.
        std::vector<std::optional<WallRule>> domain{};
        /// The rules of drawn walls. The first holds on a new stroke, and on any wall without one.
        std::vector<WallRule> drawn{WallRule()};
    };

    /// Throws InputError, with the place, if a wall's value is not finite. So do
    /// `afterStroke` and `withRule`.
    WallTable(const Streaming& cells, Rules rules);
    /// The table for cells on which a stroke has just been drawn or erased.
    WallTable afterStroke(const Streaming& cells, const Stroke& stroke) const;
    /// The table with another rule on the drawn walls under these strokes.
    WallTable withRule(const Streaming& cells, std::span<const Stroke> strokes,
                       const WallRule& rule) const;

    /// A block's walls. Reflecting walls are left out.
    const std::vector<Edge>& edges(int block) const { return edges_[block]; }
    /// The entry for link j of a cell; null if that reflects, or is no wall.
    const Edge* find(CellId cell, int j) const;
    /// The least and the largest of the walls' densities, and 0.
    Interval densities() const { return densities_; }
    /// False if every value is a constant, so that no further stroke can be refused.
    bool hasFormulas() const { return hasFormulas_; }

private:
    /// For each of a block's cells, the position of its rule in `Rules::drawn`. Null for all 0.
    using Labels = std::shared_ptr<const std::vector<std::uint32_t>>;

    void label(const CellGrid& grid, const Stroke& stroke, std::uint32_t rule);
    void findEdges(const Streaming& cells);

    Rules rules_;
    std::vector<Labels> labels_;
    std::vector<std::vector<Edge>> edges_;
    Interval densities_;
    bool hasFormulas_ = false;
};

} // namespace d2t4
