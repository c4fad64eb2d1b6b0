#include "core/unstructured/UnstructuredGrid.h"

#include "core/exact/Pulse.h"

namespace d2t4 {

class UnstructuredGrid::Vertices final : public VertexList {
public:
    explicit Vertices(const UnstructuredGrid& grid) : grid_(grid) {}

    std::int64_t count() const override { return std::ssize(grid_.nodes_); }
    void forEach(const std::function<void(Vec2)>& visit) const override {
        std::ranges::for_each(grid_.nodes_, visit);
    }
    void cornersOf(CellId cell, std::vector<std::int64_t>& numbers) const override {
        numbers.clear();
        for (int j = 1; j <= grid_.edgeCount(cell.block); ++j)
            numbers.push_back(grid_.corners_[grid_.linkTable_->slot(cell, j)]);
    }

private:
    const UnstructuredGrid& grid_;
};

std::unique_ptr<VertexList> UnstructuredGrid::vertices() const {
    return std::make_unique<Vertices>(*this);
}

CellId UnstructuredGrid::idOf(int number) const {
    // Only the last block with each number of edges is not full.
    int block = number / mostInBlock;
    while (block + 1 < blockCount() && firstCell_[block + 1] <= number)
        ++block;
    return {block, number - firstCell_[block]};
}

UnstructuredGrid::Corners UnstructuredGrid::cornersOf(CellId cell) const {
    Corners corners;
    for (int j = 1; j <= edgeCount(cell.block); ++j)
        corners.points[corners.count++] = nodes_[corners_[linkTable_->slot(cell, j)]];
    return corners;
}

std::vector<Vec2> UnstructuredGrid::outline(PlacedCell cell) const {
    const Corners corners = cornersOf(cell.id());
    return {corners.list().begin(), corners.list().end()};
}

Vec2 UnstructuredGrid::pointInside(CellId cell) const {
    const Corners corners = cornersOf(cell);
    Vec2 sum;
    for (const Vec2 corner : corners.list())
        sum = sum + (corner - corners.points[0]);
    return corners.points[0] + 1 / static_cast<double>(corners.count) * sum;
}

double UnstructuredGrid::sideFor(double area, std::int64_t pieces) const {
    if (lattice() != Lattice::Triangles)
        return stepLength();
    return std::sqrt(4 / sqrt3 * area / static_cast<double>(pieces));
}

std::optional<CellId> UnstructuredGrid::neighbourAcross(CellId cell, int j) const {
    const int across = across_[linkTable_->slot(cell, j)];
    return across < 0 ? std::nullopt
                      : std::optional(CellId{across / mostInBlock, across % mostInBlock});
}

Vec2 UnstructuredGrid::centreAcross(CellId cell, int j) const {
    const Vec2 centre = centres_[numberOf(neighbourAcross(cell, j).value())];
    const auto shift = shifts_.find(linkTable_->slot(cell, j));
    return shift == shifts_.end() ? centre : centre + shift->second;
}

double UnstructuredGrid::narrowestGap() const {
    // Refining repeats a triangle's shape over all its area, so a fixed share would merge the same
    // skewed pairs on every level, and their error would never fall.
    return leastGap / (1 << recipe_.refinements);
}

void UnstructuredGrid::shapeOf(CellId cell, CellShape& shape) const {
    const Corners corners = cornersOf(cell);
    const Vec2 own = centres_[numberOf(cell)];
    shape.area = areaOf(corners.list());
    shape.edges.resize(corners.count);
    for (int j = 1; j <= std::ssize(shape.edges); ++j) {
        const auto [from, to] = d2t4::sideOf(corners.list(), j - 1);
        CellShape::Edge& edge = shape.edges[j - 1];
        edge.length = length(to - from);
        edge.normal = (1 / edge.length) * Vec2{to.y - from.y, from.x - to.x};
        edge.arm = 0.5 * ((from - own) + (to - own));
        const Vec2 way = neighbourAcross(cell, j) ? centreAcross(cell, j) - own : 2 * edge.arm;
        edge.gap = std::max(narrowestGap() * edge.length, dot(way, edge.normal));
    }
}

Arms UnstructuredGrid::armsOf(CellId cell) const {
    const LinkTable::Block& block = linkTable_->blocks[cell.block];
    const auto reach = [&, own = centres_[numberOf(cell)]](int j) {
        return nodes_[corners_[block.slot(cell.index, j)]] - own;
    };
    Arms arms{};
    for (int j = 1; j <= block.links; ++j)
        arms[j] = 1 / report_.dx * (reach(j) + reach(j == block.links ? 1 : j + 1));
    return arms;
}

DomainEdge UnstructuredGrid::domainEdge(CellId cell, int j) const {
    DomainEdge edge{wallSets_[-1 - across_[linkTable_->slot(cell, j)]]};
    if (recipe_.outline) {
        const auto [from, to] = d2t4::sideOf(cornersOf(cell).list(), j - 1);
        edge.facing =
            std::abs(dot(to - from, recipe_.outline->nearestWall(0.5 * (from + to)).along)) /
            length(to - from);
    }
    return edge;
}

std::optional<PlacedCell> UnstructuredGrid::placedAt(Vec2 point) const {
    std::optional<PlacedCell> found;
    tree_.findNear({point, point}, [&](int number) {
        if (isInPolygon(cornersOf(idOf(number)).list(), point))
            found = PlacedCell::of(idOf(number));
        return found.has_value();
    });
    return found;
}

std::optional<CellId> UnstructuredGrid::cellAt(Vec2 point) const {
    if (const auto inside = placedAt(point))
        return inside->id();
    // A point on a wall belongs to the domain.
    std::optional<CellId> found;
    const double slack = 2 * slackOf(bounds());
    tree_.findNear(widened({point, point}, slack), [&](int number) {
        if (distanceToSides(cornersOf(idOf(number)).list(), point) <= slack)
            found = idOf(number);
        return found.has_value();
    });
    return found;
}

BlockReader UnstructuredGrid::sampler(const Series& series) const {
    return [this, series](int block, std::vector<double>& values) {
        values.resize(linkTable_->blocks[block].count);
        for (int i = 0; i < std::ssize(values); ++i)
            values[i] = series.at(centres_[firstCell_[block] + i]);
    };
}

std::vector<Range> UnstructuredGrid::cellsUnder(const Stroke& stroke, int block) const {
    std::vector<Range> ranges;
    for (std::size_t k = 0; k < stroke.points.size(); ++k) {
        const Segment line{stroke.points[k > 0 ? k - 1 : 0], stroke.points[k]};
        if (!touches(widened(boxAround(std::array{line.from, line.to}), stroke.radius),
                     extents_[block].reach))
            continue;
        for (int i = 0; i < linkTable_->blocks[block].count; ++i) {
            const int number = firstCell_[block] + i;
            if (distanceTo(line, centres_[number]) >
                std::max<double>(stroke.radius, leastRadii_[number]))
                continue;
            if (ranges.empty() || ranges.back().end != i)
                ranges.push_back({i, i});
            ++ranges.back().end;
        }
    }
    return ranges;
}

bool UnstructuredGrid::samplePulse(const PulseShape& pulse, int block,
                                   std::vector<double>& values) const {
    values.assign(linkTable_->blocks[block].count, 0.0);
    bool touched = false;
    for (const Vec2 shift : periods_) {
        if (const Box near = pulse.extent();
            !touches({near.low + shift, near.high + shift}, extents_[block].reach))
            continue;
        touched = true;
        for (int i = 0; i < std::ssize(values); ++i)
            values[i] += pulse.withoutImagesAt(centres_[firstCell_[block] + i] - shift);
    }
    return touched;
}

} // namespace d2t4
