#include "core/conditions/WallTable.h"

#include "core/base/Errors.h"
#include "core/exact/Formula.h"

#include <algorithm>
#include <map>

namespace d2t4 {

WallTable::WallTable(const Streaming& cells, Rules rules)
    : rules_(std::move(rules)), labels_(cells.grid()->blockCount()) {
    findEdges(cells);
}

WallTable WallTable::afterStroke(const Streaming& cells, const Stroke& stroke) const {
    WallTable result = *this;
    result.label(*cells.grid(), stroke, 0);
    result.findEdges(cells);
    return result;
}

WallTable WallTable::withRule(const Streaming& cells, std::span<const Stroke> strokes,
                              const WallRule& rule) const {
    WallTable result = *this;
    std::vector<WallRule>& drawn = result.rules_.drawn;
    const auto position =
        static_cast<std::uint32_t>(std::ranges::find(drawn, rule) - drawn.begin());
    if (position == drawn.size())
        drawn.push_back(rule);
    for (const Stroke& stroke : strokes)
        result.label(*cells.grid(), stroke, position);
    result.findEdges(cells);
    return result;
}

const WallTable::Edge* WallTable::find(CellId cell, int j) const {
    const auto found = std::ranges::find_if(edges_[cell.block], [=](const Edge& edge) {
        return edge.index == cell.index && edge.j == j;
    });
    return found != edges_[cell.block].end() ? &*found : nullptr;
}

void WallTable::label(const CellGrid& grid, const Stroke& stroke, std::uint32_t rule) {
    for (int block = 0; block < grid.blockCount(); ++block) {
        const auto under =
            rule != 0 || labels_[block] ? grid.cellsUnder(stroke, block) : std::vector<Range>();
        if (under.empty())
            continue;
        auto labels = labels_[block] ? *labels_[block]
                                     : std::vector<std::uint32_t>(grid.relativeAreas(block).size());
        for (const Range range : under)
            std::fill_n(labels.begin() + range.first, range.size(), rule);
        labels_[block] = std::make_shared<const std::vector<std::uint32_t>>(std::move(labels));
    }
}

void WallTable::findEdges(const Streaming& cells) {
    const CellGrid& grid = *cells.grid();
    std::map<std::string, Formula> formulas;
    hasFormulas_ = false;
    const auto compile = [&](const WallRule& rule) {
        if (conservesMass(rule.kind))
            return;
        const auto value =
            formulas.try_emplace(rule.value, rule.value, rules_.width).first->second.constant();
        hasFormulas_ = hasFormulas_ || !value || !(std::abs(*value) <= largestFormulaValue);
    };
    std::ranges::for_each(rules_.drawn, compile);
    for (const std::optional<WallRule>& own : rules_.domain)
        if (own)
            compile(*own);

    ShapeReader shapes(grid);
    edges_.assign(grid.blockCount(), {});
    densities_ = {};
    if (formulas.empty()) // Every wall reflects.
        return;
    for (int block = 0; block < grid.blockCount(); ++block)
        for (const auto [index, j] : cells.live().walls[block]) {
            const WallRule* rule = &rules_.drawn.front();
            double facing = 1;
            if (const auto solid = grid.neighbourAcross({block, index}, j)) {
                rule =
                    &rules_
                         .drawn[labels_[solid->block] ? (*labels_[solid->block])[solid->index] : 0];
            } else if (!rules_.domain.empty()) {
                const DomainEdge edge = grid.domainEdge({block, index}, j);
                const auto ruled = std::ranges::find_if(
                    edge.walls, [this](int wall) { return rules_.domain[wall].has_value(); });
                rule = ruled != edge.walls.end() ? &*rules_.domain[*ruled] : rule;
                facing = edge.facing;
            }
            if (conservesMass(rule->kind))
                continue;
            const CellShape::Edge& edge = shapes.at({block, index}).edges[j - 1];
            const Vec2 middle = grid.centre(PlacedCell::of({block, index})) + edge.arm;
            const double density = formulas.at(rule->value)(middle);
            if (!(std::abs(density) <= largestFormulaValue))
                throw InputError(describeBadValue("wall_value", density, middle));
            edges_[block].push_back(
                {index, j, rule->kind, density, facing * rule->admittance, edge.gap});
            densities_ = densities_.including(density);
        }
}

} // namespace d2t4
