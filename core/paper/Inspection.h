#pragma once

#include "core/paper/State.h"

namespace d2t4 {

/// Everything that the next step does to one triangle, in the order in which it happens.
struct Inspection {
    /// What lies across an edge.
    struct Edge {
        std::optional<Cell> neighbour; ///< None at a wall.
        WallKind wall = WallKind::Reflecting;
        double wallDensity = 0;
    };

    Cell cell;
    Populations incoming{};
    Moments moments;
    /// Where relaxation pulls them. J is left as it is if s_j = 0, since it is then conserved.
    Moments equilibrium;
    Moments relaxed;
    Populations outgoing{};
    std::array<Edge, 4> edges{}; ///< By j. Across "edge" 0 is the triangle itself.
    Populations arriving{};      ///< The next step's incoming populations.
};

/// Works out the next step for one triangle, without taking it; none for a triangle inside a wall.
std::optional<Inspection> inspect(const State& state, const Parameters& parameters, Cell cell);

} // namespace d2t4
