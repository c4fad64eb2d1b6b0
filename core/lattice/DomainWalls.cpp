#include "core/lattice/DomainWalls.h"

#include <algorithm>

namespace d2t4 {

std::vector<DomainWall> domainWalls(Domain domain, double width) {
    if (domain == Domain::Rectangle)
        return {};
    if (domain == Domain::Channel)
        return {{"left", {Segment{{0, 1}, {0, 0}}}}, {"right", {Segment{{width, 0}, {width, 1}}}}};
    const std::vector<Vec2> corners = outlineOf(domain);
    std::vector<DomainWall> walls;
    for (std::size_t i = 0; i < corners.size(); ++i)
        walls.push_back({"side" + std::to_string(i + 1),
                         {Segment{corners[i], corners[(i + 1) % corners.size()]}}});
    return walls;
}

double distanceTo(const DomainWall& wall, Vec2 point) {
    double least = std::numeric_limits<double>::infinity();
    for (const Segment& line : wall.lines)
        least = std::min(least, distanceTo(line, point));
    return least;
}

std::size_t nearestWall(const std::vector<DomainWall>& walls, Vec2 point) {
    const auto distance = [point](const DomainWall& wall) { return distanceTo(wall, point); };
    return std::ranges::min_element(walls, {}, distance) - walls.begin();
}

} // namespace d2t4
