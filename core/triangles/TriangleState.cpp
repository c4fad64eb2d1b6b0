#include "core/triangles/TriangleState.h"

#include "core/scheme/TunedStepper.h"
#include "core/triangles/TriangleFields.h"

namespace d2t4 {

Walls wallsOf(const Region& region, const WallRule& rule) {
    switch (rule.kind) {
    case WallKind::Reflecting:
    case WallKind::Open: return {};
    case WallKind::Fixed: break;
    }
    return {region, rule.density};
}

TriangleState::TriangleState(State state)
    : state_(std::move(state)), grid_(std::make_shared<const TriangleGrid>(state_.mesh())) {}

std::unique_ptr<const CellFields> TriangleState::fields(const Parameters& parameters) const {
    return std::make_unique<const TriangleFields>(*grid_, state_, parameters);
}

void TriangleState::step(const Parameters& parameters, std::int64_t steps) {
    stepTuned(state_, parameters, steps);
}

void TriangleState::addMoment(int block, Field field, std::span<const double> values,
                              const Parameters& parameters) {
    d2t4::addMoment(state_, state_.mesh().strip(block), field, values, parameters);
}

void TriangleState::reshape(const Region& region, const WallRule& rule) {
    state_.reshape(std::make_shared<const Region>(region), wallsOf(region, rule));
}

double TriangleState::paint(const Stroke& stroke, const WallRule& rule, Uncovered uncovered,
                            const Parameters&) {
    const Region before = state_.region();
    reshape(before.painted(stroke), rule);
    const Region& after = state_.region();
    const Mesh& mesh = after.mesh();
    double gained = 0;
    for (int index = 0; index < mesh.stripCount(); ++index) {
        const Strip strip = mesh.strip(index);
        if (std::ranges::equal(before.live(strip), after.live(strip)))
            continue;
        for (Cell cell{strip, mesh.rows(strip).first}; cell.row < mesh.rows(strip).end;
             ++cell.row) {
            const bool live = after.isLive(cell);
            if (live == before.isLive(cell))
                continue;
            if (live && uncovered == Uncovered::Empty)
                state_.set(cell, {});
            gained +=
                (live ? 1 : -1) * mesh.cellArea() * momentsOf(state_.at(cell), strip.side, 1).rho;
        }
    }
    return gained;
}

BlockLanes<double> TriangleState::lanes(int block) {
    const Lanes<double> g = state_.lanesAfter(0, block);
    return {g[0], g[1], g[2], g[3]};
}

BlockLanes<const double> TriangleState::lanes(int block) const {
    const Lanes<const double> g = state_.lanes(state_.mesh().strip(block));
    return {g[0], g[1], g[2], g[3]};
}

std::vector<LaneState::WallEdge> TriangleState::wallEdges(int block) const {
    const int first = state_.mesh().rows(state_.mesh().strip(block)).first;
    std::vector<WallEdge> edges;
    for (const auto edge : state_.region().walls(block))
        edges.push_back({edge.row - first, edge.j});
    return edges;
}

void TriangleState::stepWith(BlockCollision& collision, std::int64_t steps) {
    stepTuned(state_, collision, steps);
}

} // namespace d2t4
