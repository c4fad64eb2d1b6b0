#include "core/paper/PlainStepper.h"

#include "core/lattice/Neighbours.h"

namespace d2t4 {

void stepPlainly(State& state, const Parameters& parameters, std::int64_t steps) {
    const Neighbours neighbours(state.region());
    const std::vector<Cell>& cells = neighbours.cells;
    std::vector<Populations> g(cells.size());
    std::vector<Populations> f(cells.size());
    for (std::size_t x = 0; x < cells.size(); ++x)
        g[x] = state.at(cells[x]);

    for (std::int64_t step = 0; step < steps; ++step) {
        for (std::size_t x = 0; x < cells.size(); ++x) {
            const Side side = cells[x].strip.side;
            const Moments moments = momentsOf(g[x], side, parameters.lambda); // 1. Moments
            const Moments relaxed = relax(moments, parameters);               // 2. Relax
            f[x] = outgoing(relaxed, side, parameters.lambda);                // 3. Outgoing
        }
        for (std::size_t x = 0; x < cells.size(); ++x) // 4. Stream
            for (int j = 0; j < 4; ++j)
                if (const auto neighbour = neighbours.of[x][j])
                    g[x][j] = f[*neighbour][j];
        for (const Neighbours::Wall& wall : neighbours.walls)
            g[wall.x][wall.j] = returned(state.walls().kind(), f[wall.x][wall.j],
                                         state.walls().density(wall.strip, wall.edge), parameters);
    }

    for (std::size_t x = 0; x < cells.size(); ++x)
        state.set(cells[x], g[x]);
}

} // namespace d2t4
