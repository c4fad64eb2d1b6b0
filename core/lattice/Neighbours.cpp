#include "core/lattice/Neighbours.h"

#include <algorithm>
#include <utility>

namespace d2t4 {

Neighbours::Neighbours(const Region& region) {
    region.forEachLiveCell([this](Cell cell) { cells.push_back(cell); });

    const auto order = [&](Cell cell) {
        return std::pair(region.mesh().indexOf(cell.strip), cell.row);
    };
    const auto numberOf = [&](Cell cell) {
        const auto found = std::partition_point(cells.begin(), cells.end(),
                                                [&](Cell each) { return order(each) < order(cell); });
        return static_cast<int>(found - cells.begin());
    };
    of.resize(cells.size());
    for (std::size_t x = 0; x < cells.size(); ++x) {
        of[x][0] = static_cast<int>(x);
        for (int j = 1; j <= 3; ++j)
            if (const auto other = region.neighbour(cells[x], j))
                of[x][j] = numberOf(*other);
    }
}

} // namespace d2t4
