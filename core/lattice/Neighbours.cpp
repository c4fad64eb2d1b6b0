#include "core/lattice/Neighbours.h"

#include <algorithm>

namespace d2t4 {

Neighbours::Neighbours(const Region& region) {
    const Mesh& mesh = region.mesh();
    std::vector<int> firstOfStrip(mesh.stripCount());
    cells.reserve(region.liveCount());
    region.forEachLiveCell([&](Cell cell) {
        if (cells.empty() || cells.back().strip != cell.strip)
            firstOfStrip[mesh.indexOf(cell.strip)] = static_cast<int>(cells.size());
        cells.push_back(cell);
    });

    const auto numberOf = [&](Cell cell) {
        int number = firstOfStrip[mesh.indexOf(cell.strip)];
        for (const Range live : region.live(cell.strip))
            number += std::clamp(cell.row - live.first, 0, live.size());
        return number;
    };
    for (int index = 0; index < mesh.stripCount(); ++index) {
        const auto edges = region.walls(mesh.strip(index));
        for (std::size_t i = 0; i < edges.size(); ++i)
            walls.push_back({numberOf({mesh.strip(index), edges[i].row}), edges[i].j, index, i});
    }
    of.resize(cells.size());
    for (std::size_t x = 0; x < cells.size(); ++x) {
        of[x][0] = static_cast<int>(x);
        for (int j = 1; j <= 3; ++j)
            if (const auto other = region.neighbour(cells[x], j))
                of[x][j] = numberOf(*other);
    }
}

} // namespace d2t4
