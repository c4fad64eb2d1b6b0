#include "core/state/CellInspection.h"

#include "core/state/CellState.h"

namespace d2t4 {

std::optional<CellInspection> CellFields::inspect(CellId cell) const {
    if (!isLive(cell))
        return std::nullopt;
    if (!plan_)
        plan_ = state_.planFor(parameters_);
    const std::int64_t step = state_.stepsTaken();
    const auto withSources = [&](CellPopulations g, CellId at, std::int64_t when) {
        const CellScheme scheme = state_.schemeAt(at, parameters_);
        const double added = plan_->sourceAt(at, when).value_or(0) / scheme.capacity;
        for (int j = 0; j <= scheme.links; ++j)
            g[j] += added * scheme.equilibrium(j);
        return g;
    };
    const auto sentBy = [&](CellId at) {
        return state_.schemeAt(at, parameters_)
            .outgoing(withSources(cells_.populationsAt(at), at, step));
    };

    const CellScheme scheme = state_.schemeAt(cell, parameters_);
    CellScheme plain(scheme.links, parameters_);
    plain.area = scheme.area;
    CellMedia::plainBlock(grid(), cell.block).weigh(cell.index, plain);
    CellInspection seen;
    seen.lattice = grid().lattice();
    seen.cell = cell;
    seen.type = grid().typeOf(cell);
    seen.centre = grid().centre(PlacedCell::of(cell));
    seen.material = state_.conditions().media->block(cell.block).materialAt(cell.index);
    seen.inMedium = scheme != plain;
    seen.theta = scheme.theta();
    seen.hasSource = plan_->sourceAt(cell, step).has_value();
    seen.isAbsorbing = plan_->absorptionAt(cell).has_value();
    seen.moments = momentsAt(cell);
    seen.equilibrium = equilibriumOf(seen.moments, parameters_);
    Parameters local = parameters_;
    local.sE = seen.rate = localRate(scheme.q, parameters_);
    seen.relaxed = relax(seen.moments, local);

    const CellPopulations outgoing = sentBy(cell);
    CellPopulations arriving = outgoing;
    seen.edges = {{{}, cell}};
    for (int j = 1; const CellNeighbour& beyond : grid().neighbours(cell)) {
        CellInspection::Edge& edge = seen.edges.emplace_back();
        edge.direction = beyond.direction;
        edge.share = scheme.shares[j];
        if (const auto other = cells_.across(cell, j)) {
            std::tie(edge.neighbour, edge.facing) = *other;
            arriving[j] = sentBy(other->first)[edge.facing];
        } else if (const WallTable::Edge* wall = state_.conditions().walls->find(cell, j)) {
            edge.wall = wall->kind;
            edge.wallDensity = wall->density;
            edge.reflection = plan_->returnAt(cell, j).reflection;
            arriving[j] = plan_->returnAt(cell, j)(outgoing[j]);
        }
        ++j;
    }
    const auto asDensities = [&](const CellPopulations& g, double factor = 1) {
        std::vector<double> list(g.begin(), g.begin() + scheme.links + 1);
        for (double& value : list)
            value *= factor / scheme.area;
        return list;
    };
    seen.incoming = asDensities(cells_.populationsAt(cell));
    seen.outgoing = asDensities(outgoing);
    seen.arriving =
        asDensities(withSources(arriving, cell, step + 1), plan_->absorptionAt(cell).value_or(1));
    if (!grid().isRegular())
        for (const CellInspection::Edge& edge : seen.edges)
            seen.outlines.push_back(edge.neighbour ? grid().outline(PlacedCell::of(*edge.neighbour))
                                                   : std::vector<Vec2>());
    return seen;
}

} // namespace d2t4
