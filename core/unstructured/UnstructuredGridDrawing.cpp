#include "core/base/Parallel.h"
#include "core/unstructured/UnstructuredGrid.h"

namespace d2t4 {

std::vector<PlacedCell> UnstructuredGrid::cellsIn(const Box& box) const {
    std::vector<PlacedCell> cells;
    tree_.findNear(box, [&](int number) {
        if (const CellId cell = idOf(number); touches(boxAround(cornersOf(cell).list()), box))
            cells.push_back(PlacedCell::of(cell));
        return false;
    });
    return cells;
}

double UnstructuredGrid::sideIn(const Box& box) const {
    double area = 0;
    std::int64_t count = 0;
    std::int64_t pieces = 0;
    for (int block = 0; block < blockCount(); ++block)
        if (touches(extents_[block].cells, box)) {
            // A block of a graded mesh may have its large cells out of view.
            area += std::min(extents_[block].area, box.size().x * box.size().y);
            count += linkTable_->blocks[block].count;
            pieces += std::int64_t{linkTable_->blocks[block].count} * pieceCount({block, 0});
        }
    if (count <= 32 * mostInBlock) {
        area = 0;
        pieces = 0;
        for (const PlacedCell cell : cellsIn(box)) {
            area += meanArea() * areas_[numberOf(cell.id())];
            pieces += pieceCount(cell.id());
        }
    }
    return pieces > 0 ? sideFor(area, pieces) : side();
}

std::vector<Segment> UnstructuredGrid::edgeLines(const Box& box) const {
    std::vector<Segment> lines;
    for (const PlacedCell cell : cellsIn(box)) {
        const Corners corners = cornersOf(cell.id());
        for (int j = 1; j <= edgeCount(cell.block); ++j)
            if (const auto other = neighbourAcross(cell.id(), j);
                !other || PlacedCell::of(*other) > cell ||
                shifts_.contains(linkTable_->slot(cell.id(), j)))
                lines.push_back(d2t4::sideOf(corners.list(), j - 1));
    }
    return lines;
}

std::vector<ArrowSite> UnstructuredGrid::arrowSites(const Box& box, double spacing) const {
    const Box part = intersection(box, bounds());
    // On a grid that is fixed to the domain, so that panning moves no arrow.
    const auto firstLine = [spacing](double low, double origin) {
        return origin + spacing * (std::floor((low - origin) / spacing) + 0.5);
    };
    const Vec2 first{firstLine(part.low.x, bounds().low.x), firstLine(part.low.y, bounds().low.y)};
    std::vector<PlacedCell> cells;
    for (int i = 0; i <= part.size().x / spacing + 1; ++i)
        for (int j = 0; j <= part.size().y / spacing + 1; ++j)
            if (const auto cell = placedAt(first + spacing * Vec2{1.0 * i, 1.0 * j}))
                cells.push_back(*cell);
    std::ranges::sort(cells);
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    std::vector<ArrowSite> sites;
    sites.reserve(cells.size());
    for (const PlacedCell cell : cells)
        sites.push_back({cell.id(), cell.id()});
    return sites;
}

std::shared_ptr<const UnstructuredGrid::PixelMap>
UnstructuredGrid::pixelMapOf(const Raster& raster) const {
    {
        const std::scoped_lock lock(pixelMapsMutex_);
        for (const auto& known : pixelMaps_)
            if (known->raster == raster)
                return known;
    }
    const auto map = std::make_shared<PixelMap>(
        PixelMap{raster, std::vector<std::vector<PixelMap::Entry>>(blockCount())});
    const Box& region = raster.region;
    const Vec2 perUnit{raster.width / region.size().x, raster.height / region.size().y};
    // In these coordinates the pixels' middles are whole numbers.
    const auto firstFrom = [](double coordinate, int count) {
        return static_cast<int>(std::ceil(std::clamp(coordinate, 0.0, 1.0 * count)));
    };
    const auto scan = [&](CellId cell) {
        Corners corners = cornersOf(cell);
        for (Vec2& corner : std::span(corners.points).first(corners.count))
            corner = {(corner.x - region.low.x) * perUnit.x - 0.5,
                      (corner.y - region.low.y) * perUnit.y - 0.5};
        const Box box = boxAround(corners.list());
        for (int row = firstFrom(box.low.y, raster.height);
             row < firstFrom(box.high.y, raster.height); ++row) {
            Interval inside{box.high.x, box.low.x};
            for (std::size_t k = 0; k < corners.count; ++k)
                if (double x = 0; crossesLevel(d2t4::sideOf(corners.list(), k), row, x))
                    inside = inside.including(x);
            for (int column = firstFrom(inside.low, raster.width);
                 column < firstFrom(inside.high, raster.width); ++column)
                map->blocks[cell.block].push_back({row * raster.width + column, cell.index});
        }
    };
    parallelFor(blockCount(), 4 * cellCount(), [&](int first, int end) {
        for (int block = first; block < end; ++block)
            for (int index = 0;
                 index < linkTable_->blocks[block].count && touches(extents_[block].cells, region);
                 ++index)
                scan({block, index});
    });
    const std::scoped_lock lock(pixelMapsMutex_);
    pixelMaps_.push_front(map);
    pixelMaps_.resize(std::min<std::size_t>(pixelMaps_.size(), 3));
    return map;
}

std::vector<double> UnstructuredGrid::rasterise(const BlockReader& field,
                                                const Raster& raster) const {
    const std::shared_ptr<const PixelMap> map = pixelMapOf(raster);
    std::vector<double> pixels(static_cast<std::size_t>(raster.width) * raster.height, outsideMark);
    parallelFor(blockCount(), cellCount(), [&](int first, int end) {
        const BlockReader read = BlockReader(field);
        std::vector<double> values;
        for (int block = first; block < end; ++block) {
            if (!map->blocks[block].empty())
                read(block, values);
            for (const PixelMap::Entry entry : map->blocks[block])
                pixels[entry.pixel] = values[entry.index];
        }
    });
    return pixels;
}

} // namespace d2t4
