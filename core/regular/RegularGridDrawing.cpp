#include "core/base/Parallel.h"
#include "core/regular/RegularGrid.h"

#include <map>
#include <utility>

namespace d2t4 {

std::vector<double> RegularGrid::rasterise(const BlockReader& field, const Raster& raster) const {
    const Box& region = raster.region;
    const Vec2 pixel{region.size().x / raster.width, region.size().y / raster.height};
    const bool withinPixel = side() < pixel.y;
    std::vector<double> values(static_cast<std::size_t>(raster.width) * raster.height, outsideMark);
    parallelFor(raster.width, std::ssize(values), [&](int first, int end) {
        const BlockReader read = BlockReader(field);
        // A column of pixels crosses two columns of hexagons, one odd and one even.
        std::array<std::optional<int>, 2> loaded;
        std::array<std::vector<double>, 2> columns;
        for (int i = first; i < end; ++i) {
            double x = region.low.x + (i + 0.5) * pixel.x;
            if (x < bounds_.low.x || x > bounds_.high.x)
                continue;
            // Cells within a pixel have no shape to show, so the nearer column will do.
            if (withinPixel && !isSquare())
                x = std::round(x / pitch_) * pitch_;
            for (int j = 0; j < raster.height; ++j) {
                const double y = region.low.y + (j + 0.5) * pixel.y;
                const auto cell = placedAt({x, y});
                if (!cell || y < bounds_.low.y || y > bounds_.high.y)
                    continue;
                const int parity = cell->block & 1;
                if (std::exchange(loaded[parity], cell->block) != cell->block)
                    read(cell->block, columns[parity]);
                values[static_cast<std::size_t>(j) * raster.width + i] =
                    columns[parity][cell->index];
            }
        }
    });
    return values;
}

/// One line for all the edges that lie in a row, since short ones would overlap at their ends.
std::vector<Segment> RegularGrid::squareLines(const std::vector<PlacedCell>& cells) const {
    std::map<int, Box> upright;
    std::map<int, Box> level;
    const auto extend = [](std::map<int, Box>& lines, int number, const Box& edge) {
        Box& line = lines.try_emplace(number, edge).first->second;
        line = hull(line, edge);
    };
    for (const PlacedCell cell : cells) {
        const auto [column, row] = siteOf(cell);
        const Vec2 low = side() * Vec2{1.0 * column, 1.0 * row};
        const Vec2 high = side() * Vec2{column + 1.0, row + 1.0};
        extend(upright, column, {low, {low.x, high.y}});
        extend(upright, column + 1, {{high.x, low.y}, high});
        extend(level, row, {low, {high.x, low.y}});
        extend(level, row + 1, {{low.x, high.y}, high});
    }
    std::vector<Segment> lines;
    for (const auto* family : {&upright, &level})
        for (const auto& [number, line] : *family)
            lines.push_back({line.low, line.high});
    return lines;
}

std::vector<Segment> RegularGrid::edgeLines(const Box& box) const {
    const std::vector<PlacedCell> cells = cellsIn(box);
    if (isSquare())
        return squareLines(cells);
    std::vector<Segment> lines;
    for (const PlacedCell cell : cells) {
        const Site site = siteOf(cell);
        const std::vector<Vec2> corners = cornersOf(site);
        // An edge between two cells is among the first three of only one of them.
        for (int j = 1; j <= 6; ++j)
            if (const auto other = j > 3 ? placed(across(site, j)) : std::nullopt;
                !other || !std::binary_search(cells.begin(), cells.end(), *other))
                lines.push_back({corners[j - 1], corners[j % 6]});
    }
    return lines;
}

std::vector<ArrowSite> RegularGrid::arrowSites(const Box& box, double spacing) const {
    const Box part = intersection(box, bounds_);
    const int stride = std::max(1, static_cast<int>(std::ceil(spacing / side())));
    const auto index = [stride](double position, double unit) {
        return floorOf(position / unit / stride);
    };
    std::vector<ArrowSite> sites;
    for (int i = index(part.low.x, pitch_); i <= index(part.high.x, pitch_); ++i)
        for (int j = index(part.low.y, side()) - 1; j <= index(part.high.y, side()); ++j) {
            // Hexagons' arrows are staggered as they are.
            const int lift = isSquare() ? stride / 2 : (i & 1) * (stride / 2);
            const Site site{i * stride + stride / 2, j * stride + lift};
            if (const auto cell = placed(site); cell && part.contains(centreOf(site)))
                sites.push_back({cell->id(), cell->id()});
        }
    return sites;
}

} // namespace d2t4
