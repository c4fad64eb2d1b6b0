#include "core/triangles/TriangleGrid.h"

#include "core/cells/ColumnVertices.h"

namespace d2t4 {

namespace {

/// The part of the line through `point` along `heading` that lies in a convex, anticlockwise
/// polygon.
Interval chord(Vec2 point, Vec2 heading, const std::vector<Vec2>& polygon, Interval within) {
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec2 side = polygon[(i + 1) % polygon.size()] - polygon[i];
        const Vec2 inwards{-side.y, side.x};
        const double depth = dot(point - polygon[i], inwards);
        const double rate = dot(heading, inwards);
        if (rate > 1e-12)
            within.low = std::max(within.low, -depth / rate);
        else if (rate < -1e-12)
            within.high = std::min(within.high, -depth / rate);
        else if (depth < 0)
            return {};
    }
    return within;
}

} // namespace

TriangleGrid::TriangleGrid(const Mesh& mesh) : mesh_(mesh), ones_(2 * mesh.nx() + 1, 1.0) {}

Cell TriangleGrid::triangleOf(PlacedCell cell) const {
    const Strip strip = mesh_.strip(cell.block);
    return {{strip.column + cell.periodsX * mesh_.columns().size(), strip.side},
            mesh_.rows(strip).first + cell.index + cell.periodsY * mesh_.nx()};
}

CellId TriangleGrid::idOf(Cell triangle) const {
    return {mesh_.indexOf(triangle.strip), triangle.row - mesh_.rows(triangle.strip).first};
}

std::optional<PlacedCell> TriangleGrid::placed(Cell triangle) const {
    const auto own = mesh_.fold(triangle);
    if (!own)
        return std::nullopt;
    PlacedCell cell = PlacedCell::of(idOf(*own));
    if (*own != triangle) {
        cell.periodsX = (triangle.strip.column - own->strip.column) / mesh_.columns().size();
        cell.periodsY = (triangle.row - own->row) / mesh_.nx();
    }
    return cell;
}

std::span<const double> TriangleGrid::relativeAreas(int block) const {
    return std::span(ones_).first(std::max(0, mesh_.rows(mesh_.strip(block)).size()));
}

std::optional<CellId> TriangleGrid::cellAt(Vec2 point) const {
    const auto triangle = mesh_.cellAt(point);
    return triangle ? std::optional(idOf(*triangle)) : std::nullopt;
}

std::optional<PlacedCell> TriangleGrid::placedAt(Vec2 point) const {
    return placed(mesh_.latticeCellAt(point));
}

std::vector<PlacedCell> TriangleGrid::cellsIn(const Box& box) const {
    const Box part = intersection(box, bounds());
    const int firstColumn =
        std::max(mesh_.columns().first, floorOf(part.low.x / mesh_.columnWidth()));
    const int lastColumn =
        std::min(mesh_.columns().end - 1, floorOf(part.high.x / mesh_.columnWidth()));
    std::vector<PlacedCell> cells;
    for (int column = firstColumn; column <= lastColumn; ++column)
        for (const Side side : {Side::Left, Side::Right}) {
            const Strip strip{column, side};
            const double shift = 0.5 * strip.stagger() - 0.5;
            const int last = floorOf(part.high.y * mesh_.nx() - shift - 1e-9);
            for (int row = floorOf(part.low.y * mesh_.nx() - shift); row <= last; ++row)
                if (const auto cell = placed({strip, row}))
                    cells.push_back(*cell);
        }
    return cells;
}

std::vector<Vec2> TriangleGrid::outline(PlacedCell cell) const {
    const std::array<Vec2, 3> corners = mesh_.corners(triangleOf(cell));
    return {corners.begin(), corners.end()};
}

std::optional<CellId> TriangleGrid::neighbourAcross(CellId cell, int j) const {
    const auto other = mesh_.neighbour(triangleOf(cell), j);
    return other ? std::optional(idOf(*other)) : std::nullopt;
}

Arms TriangleGrid::armsOf(CellId cell) const {
    const Side side = mesh_.strip(cell.block).side;
    return {Vec2(), direction(side, 1), direction(side, 2), direction(side, 3)};
}

std::span<const std::string_view> TriangleGrid::typeNames() const {
    static constexpr std::array<std::string_view, 2> names{"left", "right"};
    return names;
}

std::unique_ptr<VertexList> TriangleGrid::vertices() const {
    const auto corners = [this](CellId cell) { return mesh_.corners(triangleOf(cell)); };
    return std::make_unique<ColumnVertices<decltype(corners)>>(*this, mesh_.columnWidth(),
                                                               mesh_.nx(), corners);
}

std::vector<Range> TriangleGrid::cellsUnder(const Stroke& stroke, int block) const {
    const int first = mesh_.rows(mesh_.strip(block)).first;
    std::vector<Range> ranges = rowsUnder(stroke, mesh_, mesh_.strip(block));
    for (Range& range : ranges)
        range = {range.first - first, range.end - first};
    return ranges;
}

BlockReader TriangleGrid::sampler(const Series& series) const {
    return [mesh = mesh_, shared = std::make_shared<const SeriesSampler>(mesh_, series)](
               int block, std::vector<double>& values) { shared->read(mesh.strip(block), values); };
}

std::vector<Segment> TriangleGrid::edgeLines(const Box& box) const {
    const std::vector<Vec2> window{
        box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
    const std::vector<Vec2> walls = outlineOf(domain());
    const double pitch = mesh_.columnWidth();
    const int reach = static_cast<int>(length(box.size()) / 2 / pitch) + 2;
    std::vector<Segment> lines;
    for (int j = 1; j <= 3; ++j) {
        const Vec2 normal = direction(Side::Left, j);
        const Vec2 heading{-normal.y, normal.x};
        const auto middle = static_cast<int>(std::lround(dot(box.centre(), normal) / pitch));
        for (int i = middle - reach; i <= middle + reach; ++i) {
            const Vec2 point = i * pitch * normal;
            const Interval part =
                chord(point, heading, walls, chord(point, heading, window, {-9, 9}));
            if (part.width() > 0)
                lines.push_back({point + part.low * heading, point + part.high * heading});
        }
    }
    return lines;
}

std::vector<ArrowSite> TriangleGrid::arrowSites(const Box& box, double spacing) const {
    const Box part = intersection(box, bounds());
    const bool inEvery = mesh_.dx() >= spacing;
    std::vector<ArrowSite> sites;
    const auto add = [&](Cell triangle) {
        if (mesh_.fold(triangle) != triangle || !part.contains(mesh_.centre(triangle)))
            return;
        // An arrow that stands for many triangles must not show only what left ones have in common.
        const Cell partner = inEvery ? triangle : mesh_.neighbour(triangle, 1).value_or(triangle);
        sites.push_back({idOf(triangle), idOf(partner)});
    };
    if (inEvery) {
        for (const PlacedCell cell : cellsIn(part))
            add(triangleOf(cell));
        return sites;
    }
    const int stride = static_cast<int>(std::ceil(spacing / mesh_.side()));
    const auto index = [stride](double position, double unit) {
        return floorOf(position / unit / stride);
    };
    for (int i = index(part.low.x, mesh_.columnWidth());
         i <= index(part.high.x, mesh_.columnWidth()); ++i)
        for (int j = index(part.low.y, mesh_.side()); j <= index(part.high.y, mesh_.side()); ++j) {
            const Strip strip{i * stride + stride / 2, Side::Left};
            add({strip, j * stride + (i & 1) * (stride - strip.stagger()) / 2});
        }
    return sites;
}

} // namespace d2t4
