#include "core/regular/RegularGrid.h"

#include "core/cells/ColumnVertices.h"

namespace d2t4 {

RegularGrid::RegularGrid(Lattice lattice, int nx, Domain domain)
    : lattice_(lattice), nx_(nx), domain_(domain), pitch_((isSquare() ? 1 : sqrt3 / 2) / nx),
      border_(outlineOf(domain)), bounds_(boundsOf(domain)), ones_(2 * nx + 1, 1.0) {
    std::ranges::copy(edgeNormals(lattice), arms_.begin() + 1);
    if (periodicInY()) {
        bounds_.high.x = rectangleWidth(lattice, nx);
        border_[1].x = border_[2].x = bounds_.high.x;
    }
    // Centres strictly inside; a seam has its own on the left.
    const double offset = centreOf({}).x;
    const double margin = 1e-9 * pitch_;
    firstColumn_ =
        floorOf((bounds_.low.x + (periodicInX() ? -margin : margin) - offset) / pitch_) + 1;
    const int lastColumn = floorOf((bounds_.high.x - margin - offset) / pitch_);
    for (int column = firstColumn_; column <= lastColumn; ++column) {
        const Range rows = rowsInside(column);
        columns_.push_back({centreOf({column, 0}).x, staggerOf(column), rows, nx});
        cellCount_ += rows.size();
        if (periodicInY() || rows.size() == 0)
            continue;
        for (const int row : {rows.first, rows.end - 1})
            for (const Vec2 corner : cornersOf({column, row}))
                bounds_ = hull(bounds_, {corner, corner});
    }
}

Range RegularGrid::rowsInside(int column) const {
    if (periodicInY())
        return {0, nx_};
    const double x = centreOf({column, 0}).x;
    const double top = domain_ == Domain::Triangle ? x / sqrt3 : 1 - std::abs(x) / sqrt3;
    // The domain is its own mirror image in y = 0.
    const int last = floorOf(top * nx_ - 0.5 * staggerOf(column) - 1e-9);
    return last < 0 ? Range{} : Range{-last - staggerOf(column), last + 1};
}

Vec2 RegularGrid::centreOf(Site site) const {
    return {isSquare() ? (site.column + 0.5) / nx_ : site.column * pitch_,
            (site.row + 0.5 * staggerOf(site.column)) / nx_};
}

std::vector<Vec2> RegularGrid::cornersOf(Site site) const {
    // From whole numbers, so that neighbours share their corners to the last bit. Corner j − 1
    // begins edge j.
    const auto corner = [&](int line, double unit, int halves) {
        return Vec2{line * unit, 0.5 * (2 * site.row + staggerOf(site.column) + halves) / nx_};
    };
    if (const int i = site.column; isSquare())
        return {corner(i + 1, pitch_, -1), corner(i + 1, pitch_, 1), corner(i, pitch_, 1),
                corner(i, pitch_, -1)};
    const int i = 3 * site.column;
    const double third = pitch_ / 3;
    return {corner(i + 2, third, 0), corner(i + 1, third, 1),  corner(i - 1, third, 1),
            corner(i - 2, third, 0), corner(i - 1, third, -1), corner(i + 1, third, -1)};
}

RegularGrid::Site RegularGrid::across(Site site, int j) const {
    // In columns, and in half rows.
    constexpr std::array<Site, 4> square{{{1, 0}, {0, 2}, {-1, 0}, {0, -2}}};
    constexpr std::array<Site, 6> hexagon{{{1, 1}, {0, 2}, {-1, 1}, {-1, -1}, {0, -2}, {1, -1}}};
    const Site step = isSquare() ? square[j - 1] : hexagon[j - 1];
    const int column = site.column + step.column;
    return {column, site.row + (step.row + staggerOf(site.column) - staggerOf(column)) / 2};
}

RegularGrid::Site RegularGrid::siteAt(Vec2 point) const {
    const auto nearestIn = [&](int column) {
        return Site{column, floorOf(point.y * nx_ - 0.5 * staggerOf(column) + 0.5)};
    };
    const Site left = nearestIn(floorOf(point.x / pitch_));
    if (isSquare())
        return left;
    const Site right = nearestIn(left.column + 1);
    const Vec2 toLeft = centreOf(left) - point;
    const Vec2 toRight = centreOf(right) - point;
    return dot(toLeft, toLeft) <= dot(toRight, toRight) ? left : right;
}

RegularGrid::Site RegularGrid::siteOf(PlacedCell cell) const {
    return {firstColumn_ + cell.block + cell.periodsX * blockCount(),
            columns_[cell.block].rows.first + cell.index + cell.periodsY * nx_};
}

std::optional<PlacedCell> RegularGrid::placed(Site site) const {
    PlacedCell cell{0, site.column - firstColumn_, 0, 0};
    if (!Range{0, blockCount()}.contains(cell.block)) {
        if (!periodicInX())
            return std::nullopt;
        cell.block = wrapped(site.column, blockCount());
        cell.periodsX = (site.column - cell.block) / blockCount();
    }
    const Range rows = columns_[cell.block].rows;
    cell.index = site.row - rows.first;
    if (!rows.contains(site.row)) {
        if (!periodicInY())
            return std::nullopt;
        cell.index = wrapped(site.row, nx_);
        cell.periodsY = (site.row - cell.index) / nx_;
    }
    return cell;
}

std::optional<CellId> RegularGrid::cellAt(Vec2 point) const {
    // Events are placed in the true rectangle, of which the squares may fall a little short.
    if (!hull(bounds_, boundsOf(domain_)).contains(point))
        return std::nullopt;
    point.x = std::min(point.x, bounds_.high.x);
    // Drawn inwards a little, so that a point on the outline belongs to the domain.
    const auto cell = placedAt(point + 1e-12 * (bounds_.centre() - point));
    return cell ? std::optional(cell->id()) : std::nullopt;
}

std::vector<PlacedCell> RegularGrid::cellsIn(const Box& box) const {
    const Box part = intersection(box, bounds_);
    // How far a cell reaches from its centre, in columns.
    const double reach = (isSquare() ? 0.5 : 2.0 / 3) - 1e-9;
    const double offset = centreOf({}).x;
    std::vector<PlacedCell> cells;
    for (int column = floorOf((part.low.x - offset) / pitch_ - reach) + 1;
         column <= floorOf((part.high.x - offset) / pitch_ + reach); ++column) {
        const double shift = 0.5 * staggerOf(column) - 0.5;
        const int last = floorOf(part.high.y * nx_ - shift - 1e-9);
        for (int row = floorOf(part.low.y * nx_ - shift + 1e-9); row <= last; ++row)
            if (const auto cell = placed({column, row}))
                cells.push_back(*cell);
    }
    return cells;
}

std::optional<CellId> RegularGrid::neighbourAcross(CellId cell, int j) const {
    const auto other = placed(across(siteOf(PlacedCell::of(cell)), j));
    return other ? std::optional(other->id()) : std::nullopt;
}

LinkTable RegularGrid::linkTable() const {
    const int links = edgeCount(0);
    std::vector<LinkTable::Block> blocks;
    blocks.reserve(columns_.size());
    for (const CellColumn& column : columns_)
        blocks.push_back({column.rows.size(), links});
    LinkTable table(std::move(blocks));
    table.facingLanes.resize(columns_.size());
    for (int block = 0; block < blockCount(); ++block) {
        table.facingLanes[block][0] = table.slot({block, 0}, 0);
        for (int j = 1; j <= links; ++j) {
            const int facing = facingEdge(j, links);
            const Site first = across(siteOf(PlacedCell::of({block, 0})), j);
            LinkTable::Slot& lane = table.facingLanes[block][j] = table.slot({block, 0}, j);
            for (int index = 0; index < table.blocks[block].count; ++index)
                if (const auto other = placed({first.column, first.row + index})) {
                    table.opposite[table.slot({block, index}, j)] = table.slot(other->id(), facing);
                    if (other->periodsY == 0)
                        lane = table.slot(other->id(), facing) - index;
                }
        }
    }
    return table;
}

std::unique_ptr<VertexList> RegularGrid::vertices() const {
    const auto corners = [this](CellId cell) { return outline(PlacedCell::of(cell)); };
    return std::make_unique<ColumnVertices<decltype(corners)>>(
        *this, isSquare() ? pitch_ : pitch_ / 3, nx_, corners);
}

BlockReader RegularGrid::sampler(const Series& series) const {
    // Outside the rectangle and the channel the period is √3, which squares do not divide.
    const std::optional<int> divisions = !isSquare()     ? std::optional(2 * nx_)
                                         : periodicInY() ? std::optional(2 * blockCount())
                                                         : std::nullopt;
    return [shared = std::make_shared<const SeriesSampler>(columns_, divisions, series)](
               int block, std::vector<double>& values) { shared->read(block, values); };
}

std::vector<Range> RegularGrid::cellsUnder(const Stroke& stroke, int block) const {
    CellColumn column = columns_[block];
    std::vector<Range> ranges = rowsUnder(stroke, column, spacing(), periodicInY());
    if (periodicInX() && column.x == 0) { // On the seam, and so seen on the right as well.
        column.x = bounds_.high.x;
        for (const Range rows : rowsUnder(stroke, column, spacing(), periodicInY()))
            ranges.push_back(rows);
    }
    for (Range& range : ranges)
        range = {range.first - column.rows.first, range.end - column.rows.first};
    return ranges;
}

} // namespace d2t4
