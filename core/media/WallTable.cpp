#include "core/media/WallTable.h"

#include "core/base/Errors.h"
#include "core/exact/Formula.h"

#include <algorithm>
#include <map>

namespace d2t4 {

WallTable::WallTable(const LaneState& state, Rules rules)
    : rules_(std::move(rules)), labels_(state.grid()->blockCount()) {
    findEdges(state);
}

WallTable WallTable::afterStroke(const LaneState& state, const Stroke& stroke) const {
    WallTable result = *this;
    result.label(*state.grid(), stroke, 0);
    result.findEdges(state);
    return result;
}

WallTable WallTable::withRule(const LaneState& state, std::span<const Stroke> strokes,
                              const WallCondition& rule) const {
    WallTable result = *this;
    std::vector<WallCondition>& drawn = result.rules_.drawn;
    const auto position =
        static_cast<std::uint32_t>(std::ranges::find(drawn, rule) - drawn.begin());
    if (position == drawn.size())
        drawn.push_back(rule);
    for (const Stroke& stroke : strokes)
        result.label(*state.grid(), stroke, position);
    result.findEdges(state);
    return result;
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

void WallTable::findEdges(const LaneState& state) {
    const CellGrid& grid = *state.grid();
    std::map<std::string, Formula> formulas;
    hasFormulas_ = false;
    const auto compile = [&](const WallCondition& rule) {
        const auto value =
            formulas.try_emplace(rule.value, rule.value, rules_.width).first->second.constant();
        hasFormulas_ = hasFormulas_ || !value || !(std::abs(*value) <= largestFormulaValue);
    };
    std::ranges::for_each(rules_.drawn, compile);
    for (const std::optional<WallCondition>& own : rules_.domain)
        if (own)
            compile(*own);

    ShapeReader shapes(grid);
    edges_.assign(grid.blockCount(), {});
    densities_ = {};
    allReflect_ = true;
    for (int block = 0; block < grid.blockCount(); ++block)
        for (const auto [index, j] : state.wallEdges(block)) {
            const WallCondition* rule = &rules_.drawn.front();
            double facing = 1;
            if (const auto solid = grid.neighbourAcross({block, index}, j)) {
                rule =
                    &rules_
                         .drawn[labels_[solid->block] ? (*labels_[solid->block])[solid->index] : 0];
            } else {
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
                {index, j, rule->kind, density, facing * rule->admittance, edge.length, edge.gap});
            densities_ = densities_.including(density);
            allReflect_ = false;
        }
}

} // namespace d2t4
