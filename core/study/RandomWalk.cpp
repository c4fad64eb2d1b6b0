#include "core/study/RandomWalk.h"

#include "core/state/CellFields.h"

namespace d2t4 {
RandomWalk::RandomWalk(const Run& run, int count)
    : grid_(run.grid()), chance_((run.parameters().alpha + 3) / 4) {
    if (isMeshed(grid_->domain()) || run.media() || run.isForced())
        throw InputError("Particles are shown on a regular lattice, without media or sources.");
    const auto fields = run.fields();
    std::vector<CellId> cells;
    std::vector<double> sums;
    neighbours_.resize(grid_->blockCount());
    fields->forEachLiveCell([&](CellId cell) {
        cells.push_back(cell);
        sums.push_back((sums.empty() ? 0 : sums.back()) +
                       std::max(0.0, fields->momentsAt(cell).rho));
        const CellInspection inspection = fields->inspect(cell).value();
        neighbours_[cell.block].resize(cell.index + 1);
        for (int j = 1; j <= inspection.edgeCount(); ++j) {
            const CellInspection::Edge& edge = inspection.edges[j];
            if (!edge.neighbour && edge.wall != WallKind::Reflecting)
                throw InputError("Particles are shown only between walls that reflect.");
            neighbours_[cell.block].back().push_back({edge.neighbour, edge.direction});
        }
    });
    if (sums.empty() || !(sums.back() > 0))
        throw InputError("Particles need a start with ρ above 0 somewhere.");
    for (int i = 0; i < count; ++i) {
        // Evenly through the mass, so that all the noise comes from the hops.
        const auto place = std::ranges::lower_bound(sums, (i + 0.5) / count * sums.back());
        particles_.push_back({cells[place - sums.begin()]});
    }
}

void RandomWalk::advance() {
    const double spacing = grid_->spacing();
    for (Particle& particle : particles_) {
        particle.hop = {};
        if (draw() >= chance_)
            continue;
        const auto& ways = neighbours_[particle.cell.block][particle.cell.index];
        const CellNeighbour& way =
            ways[static_cast<std::size_t>(draw() * static_cast<double>(ways.size()))];
        if (way.cell)
            particle = {*way.cell, spacing * way.direction};
    }
    ++step_;
}

} // namespace d2t4
