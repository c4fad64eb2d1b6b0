#include "core/meshing/Staircase.h"

#include "core/base/Errors.h"
#include "core/meshing/EdgeIndex.h"

#include <fmt/format.h>

#include <unordered_map>

namespace d2t4 {

MeshParts staircaseIn(const Outline& outline, Lattice lattice, int nx, const Progress& progress) {
    // Corners and centres lie on whole multiples of these, as in RegularGrid.
    const bool squares = lattice == Lattice::Squares;
    const Vec2 unit{(squares ? 0.5 : sqrt3 / 6) / nx, 0.5 / nx};
    using Site = std::pair<std::int64_t, std::int64_t>;
    const std::vector<Site> offsets =
        squares ? std::vector<Site>{{1, -1}, {1, 1}, {-1, 1}, {-1, -1}}
                : std::vector<Site>{{2, 0}, {1, 1}, {-1, 1}, {-2, 0}, {-1, -1}, {1, -1}};
    const Box bounds = outline.bounds();
    const Site lowest{std::llround(bounds.low.x / unit.x) - 4,
                      std::llround(bounds.low.y / unit.y) - 2};
    const std::int64_t highest = std::llround(bounds.high.y / unit.y);

    MeshParts parts;
    parts.walls = outline.walls();
    std::unordered_map<std::int64_t, int> numbers;
    const auto nodeAt = [&](std::int64_t x, std::int64_t y) {
        const auto [found, isNew] = numbers.try_emplace(
            (y - lowest.second) << 32U | (x - lowest.first), parts.nodes.size());
        if (isNew)
            parts.nodes.push_back(
                {static_cast<double>(x) * unit.x, static_cast<double>(y) * unit.y});
        return found->second;
    };
    for (std::int64_t y = lowest.second + 1; y <= highest; ++y) {
        report(progress, static_cast<double>(y - lowest.second) /
                             static_cast<double>(highest - lowest.second));
        if (squares && y % 2 == 0)
            continue;
        // A centre on a level wall is inside on only one side of it.
        const double level = static_cast<double>(y) * unit.y;
        const double margin = 1e-7 * unit.y;
        const std::vector<Interval> below = outline.stretchesAt(level - margin);
        const int period = squares ? 2 : 6;
        for (const Interval stretch : outline.stretchesAt(level + margin)) {
            auto x = static_cast<std::int64_t>(std::floor((stretch.low + margin) / unit.x)) + 1;
            for (x += wrapped((squares ? 1 : 3 * y) - x, period);
                 static_cast<double>(x) * unit.x < stretch.high - margin; x += period) {
                if (std::ranges::none_of(below, [&](Interval other) {
                        return other.contains(static_cast<double>(x) * unit.x);
                    }))
                    continue;
                const auto corner = [&](std::size_t k) {
                    return nodeAt(x + offsets[k].first, y + offsets[k].second);
                };
                for (std::size_t k = 2; k < offsets.size(); ++k)
                    parts.triangles.push_back({corner(0), corner(k - 1), corner(k)});
            }
        }
    }
    if (parts.triangles.empty())
        throw InputError(
            fmt::format("With nx = {} no {} fit in this domain. Raise nx.", nx, nameOf(lattice)));

    const EdgeIndex index(parts.triangles, parts.nodes.size());
    for (const Triangle& nodes : parts.triangles)
        for (int k = 0; k < 3; ++k)
            if (const int from = nodes[k], to = nodes[(k + 1) % 3];
                index.find(to, from) == noHalfEdge)
                parts.lines.push_back(
                    {from, to,
                     outline.nearestWall(0.5 * (parts.nodes[from] + parts.nodes[to])).wall});
    return parts;
}

} // namespace d2t4
