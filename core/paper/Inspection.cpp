#include "core/paper/Inspection.h"

#include <algorithm>

namespace d2t4 {
namespace {

Populations sentBy(const State& state, const Parameters& parameters, Cell cell) {
    const Side side = cell.strip.side;
    return outgoing(relax(momentsOf(state.at(cell), side, parameters.lambda), parameters), side,
                    parameters.lambda);
}

Inspection::Edge wallAt(const State& state, Cell cell, int j) {
    const auto walls = state.region().walls(cell.strip);
    const auto edge = std::find_if(walls.begin(), walls.end(), [&](WallEdge each) {
        return each.row == cell.row && each.j == j;
    });
    return {std::nullopt, state.walls().kind(),
            state.walls().density(state.mesh().indexOf(cell.strip), edge - walls.begin())};
}

} // namespace

std::optional<Inspection> inspect(const State& state, const Parameters& parameters, Cell cell) {
    if (!state.region().isLive(cell))
        return std::nullopt;
    Inspection result;
    result.cell = cell;
    result.incoming = state.at(cell);
    const Moments m = momentsOf(result.incoming, cell.strip.side, parameters.lambda);
    result.moments = m;
    result.equilibrium = equilibriumOf(m, parameters);
    result.relaxed = relax(m, parameters);
    result.outgoing = outgoing(result.relaxed, cell.strip.side, parameters.lambda);
    for (int j = 0; j < 4; ++j) {
        const auto neighbour = j == 0 ? cell : state.region().neighbour(cell, j);
        const Inspection::Edge edge =
            neighbour ? Inspection::Edge{neighbour} : wallAt(state, cell, j);
        result.edges[j] = edge;
        result.arriving[j] =
            neighbour ? sentBy(state, parameters, *neighbour)[j]
                      : returned(edge.wall, result.outgoing[j], edge.wallDensity, parameters);
    }
    return result;
}

} // namespace d2t4
