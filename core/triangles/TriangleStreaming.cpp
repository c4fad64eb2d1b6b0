#include "core/triangles/TriangleStreaming.h"

#include "core/streaming/Passes.h"

namespace d2t4 {

namespace {

int firstRowOf(const Mesh& mesh, int strip) {
    return mesh.rows(mesh.strip(strip)).first;
}

std::shared_ptr<const LiveCells> liveCellsOf(const Region& region) {
    auto live = std::make_shared<LiveCells>(LiveCells::Ranges(region.mesh().stripCount()));
    live->count = region.liveCount();
    for (int strip = 0; strip < region.mesh().stripCount(); ++strip) {
        const int first = firstRowOf(region.mesh(), strip);
        for (const Range rows : region.live(strip))
            live->ranges[strip].push_back({rows.first - first, rows.end - first});
        for (const WallEdge edge : region.walls(strip))
            live->walls[strip].push_back({edge.row - first, edge.j});
    }
    return live;
}

/// Steps a state, with `collide(strip, step, lanes)` as the collision.
template <class Collide>
void stepStrips(State& state, std::int64_t steps, const Collide& collide) {
    const Mesh mesh = state.mesh();
    std::vector<int> firstRows(mesh.stripCount());
    for (int strip = 0; strip < mesh.stripCount(); ++strip)
        firstRows[strip] = firstRowOf(mesh, strip);
    const auto stepColumn = [&](int column, std::int64_t step) {
        const int now = static_cast<int>(step & 1), left = 2 * column, right = left + 1;
        for (const int strip : {left, right})
            collide(strip, step, state.lanesAfter(now, strip));
        if (mesh.periodicInY()) { // One slanted edge of each column joins its top to its bottom.
            const bool odd = column % 2 == 1;
            const int j = odd ? 2 : 3, leftRow = odd ? mesh.nx() - 1 : 0;
            const int rightRow = mesh.nx() - 1 - leftRow;
            state.lanesAfter(now + 1, left)[j][leftRow] = state.lanesAfter(now, right)[j][rightRow];
            state.lanesAfter(now + 1, right)[j][rightRow] = state.lanesAfter(now, left)[j][leftRow];
        }
        for (const int strip : {left, right})
            if (const auto walls = state.region().walls(strip); !walls.empty()) {
                const Lanes<double> sent = state.lanesAfter(now, strip);
                const Lanes<double> next = state.lanesAfter(now + 1, strip);
                for (const auto [row, j] : walls)
                    next[j][row - firstRows[strip]] = sent[j][row - firstRows[strip]];
            }
    };
    takePasses(mesh.columns().size(), state.bytes(), state.region().liveCount(), steps, stepColumn);
    state.exchangeSlots(static_cast<int>(std::max<std::int64_t>(steps, 0) & 1));
}

} // namespace

TriangleStreaming::TriangleStreaming(State state)
    : Streaming(std::make_shared<const TriangleGrid>(state.mesh())), state_(std::move(state)) {
    live_ = liveCellsOf(state_.region());
}

void TriangleStreaming::setLive(LiveCells::Ranges ranges) {
    for (int strip = 0; strip < std::ssize(ranges); ++strip)
        for (const int first = firstRowOf(state_.mesh(), strip); Range & range : ranges[strip])
            range = {range.first + first, range.end + first};
    const auto region = std::make_shared<const Region>(state_.mesh(), ranges);
    auto live = liveCellsOf(*region);
    state_.reshape(region, {});
    live_ = std::move(live);
}

std::optional<std::pair<CellId, int>> TriangleStreaming::across(CellId cell, int j) const {
    const auto other = grid_->neighbourAcross(cell, j);
    return other && live_->contains(*other) ? std::optional(std::pair(*other, j)) : std::nullopt;
}

BlockLanes<double> TriangleStreaming::lanes(int block) {
    const Lanes<double> g = state_.lanesAfter(0, block);
    return {g[0], g[1], g[2], g[3]};
}

void TriangleStreaming::step(BlockCollision& collision, std::int64_t steps) {
    stepStrips(state_, steps, [&](int strip, std::int64_t step, const Lanes<double>& g) {
        collision.collide(strip, step, {g[0], g[1], g[2], g[3]});
    });
}

void stepTuned(State& state, const Parameters& parameters, std::int64_t steps,
               const InstructionSet& instructions) {
    const Relaxation relaxation(parameters);
    const double equilibrium = CellScheme(3, parameters).equilibrium(1);
    const Walls& walls = state.walls();
    stepStrips(state, steps, [&](int strip, std::int64_t, const Lanes<double>& g) {
        const int first = state.mesh().periodicInY() ? 0 : firstRowOf(state.mesh(), strip);
        for (const Range rows : state.region().live(strip))
            instructions.kernel(g, {rows.first - first, rows.end - first}, relaxation);
        for (std::size_t edge = 0; const auto [row, j] : state.region().walls(strip)) {
            const WallReturn wall(mirrorSign(walls.kind()),
                                  equilibrium * walls.density(strip, edge++));
            g[j][row - first] = wall(g[j][row - first]);
        }
    });
}

} // namespace d2t4
