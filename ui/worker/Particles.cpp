#include "ui/worker/Particles.h"

namespace d2t4 {
namespace {

/// Through two edges in turn, up to a wall or a side of the domain.
std::vector<Vec2> zigzagFrom(const Region& region, Cell cell, std::array<int, 2> edges) {
    constexpr std::size_t mostCentres = 15;
    std::vector<Vec2> centres;
    while (centres.size() < mostCentres && region.mesh().fold(cell) == cell &&
           region.isLive(cell)) {
        centres.push_back(region.mesh().centre(cell));
        cell = across(cell, edges[centres.size() % 2]);
    }
    return centres;
}

std::vector<Vec2> longestZigzag(const Region& region, Cell start) {
    std::vector<Vec2> longest;
    for (int first = 1; first <= 3; ++first)
        for (int second = 1; second <= 3; ++second) {
            if (first == second)
                continue;
            if (auto path = zigzagFrom(region, start, {second, first});
                path.size() > longest.size())
                longest = std::move(path);
        }
    return longest;
}

} // namespace

Particles particlesOf(const State& state, const Parameters& parameters,
                      const ParticlesRequest& request, std::span<const Cell> inView) {
    const Mesh& mesh = state.mesh();
    Particles particles;
    if (const auto cell = request.inspected ? mesh.cellAt(*request.inspected) : std::nullopt)
        particles.inspected = inspect(state, parameters, *cell);
    if (const auto cell = request.pathFrom ? mesh.cellAt(*request.pathFrom) : std::nullopt)
        particles.path = longestZigzag(state.region(), *cell);
    if (request.crowdSpacing && mesh.dx() >= *request.crowdSpacing)
        for (const Cell cell : inView)
            if (const auto inspection = inspect(state, parameters, mesh.fold(cell).value()))
                particles.crowd.push_back({mesh.centre(cell), *inspection});
    return particles;
}

} // namespace d2t4
