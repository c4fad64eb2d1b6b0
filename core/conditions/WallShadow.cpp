#include "core/conditions/WallShadow.h"

#include <queue>

namespace d2t4 {

namespace {

constexpr double unreached = std::numeric_limits<double>::infinity();

/// The edges that may hide a cell. Around a point they are sorted by direction, since a wide pulse
/// has very many cells to test.
class WallEdges {
public:
    explicit WallEdges(std::optional<Vec2> eye) : eye_(eye), sectors_(eye ? 1024 : 1) {}

    bool isEmpty() const { return isEmpty_; }

    void add(Segment edge) {
        isEmpty_ = false;
        if (eye_ && cross(edge.from - *eye_, edge.to - *eye_) < 0)
            std::swap(edge.from, edge.to);
        const int count = static_cast<int>(sectors_.size());
        const int first = sectorOf(edge.from);
        for (int i = 0, span = wrapped(sectorOf(edge.to) - first, count); i <= span; ++i)
            sectors_[(first + i) % count].push_back(edge);
    }

    bool block(const Segment& sight) const {
        return std::ranges::any_of(sectors_[sectorOf(sight.to)], [&](const Segment& edge) {
            return crossingOf(sight, edge).has_value();
        });
    }

private:
    int sectorOf(Vec2 point) const {
        const int count = static_cast<int>(sectors_.size());
        return eye_ ? wrapped(floorOf(std::atan2(point.y - eye_->y, point.x - eye_->x) * count /
                                      (2 * pi)),
                              count)
                    : 0;
    }

    std::optional<Vec2> eye_;
    std::vector<std::vector<Segment>> sectors_;
    bool isEmpty_ = true;
};

/// Finds how far each hidden cell is from a spot, along a way that crosses no wall.
class DetourSearch {
public:
    DetourSearch(const Streaming& cells, const Spot& spot, const WallShadow::Locator& locate)
        : cells_(cells), grid_(*cells.grid()), spot_(spot), locate_(locate),
          copies_(spot.copiesIn(grid_)), isPoint_(spot.line.from == spot.line.to),
          pointEye_(eyeAt(spot.line.from)), walls_(isPoint_ ? pointEye_ : std::nullopt),
          ways_(grid_.blockCount()) {}

    void addWalls(int block) {
        ShapeReader shapes(grid_);
        for (const auto [index, j] : cells_.live().walls[block]) {
            const CellId cell{block, index};
            const Vec2 centre = centreOf(cell);
            // The regular lattices' domains are convex, so their own walls hide nothing.
            if (distanceTo(spot_.line, centre) > spot_.reach + 2 * grid_.sideOf(cell) ||
                (grid_.isRegular() && !grid_.neighbourAcross(cell, j)))
                continue;
            const CellShape::Edge& edge = shapes.at(cell).edges[j - 1];
            // A little longer, so that no line of sight slips between two edges.
            const Vec2 half = 0.500001 * edge.length * Vec2{-edge.normal.y, edge.normal.x};
            walls_.add({centre + edge.arm - half, centre + edge.arm + half});
        }
    }

    /// True if no cell can be hidden.
    bool isClear() const { return walls_.isEmpty() && pointEye_; }

    void findHidden(int block, Range near) {
        for (CellId cell{block, near.first}; cell.index < near.end; ++cell.index) {
            if (!cells_.live().contains(cell) || distanceOf(cell) > spot_.reach)
                continue;
            const Vec2 inside = grid_.pointInside(cell) + shiftOf(cell);
            const auto eye = isPoint_ ? pointEye_ : eyeAt(nearestOn(spot_.line, inside));
            if (eye && !walls_.block({*eye, inside}))
                continue;
            ways_[block].resize(grid_.relativeAreas(block).size());
            ways_[block][cell.index] = unreached;
            hidden_.push_back(cell);
        }
    }

    /// Dijkstra's search, from the cells in sight into the hidden ones.
    void walk() {
        for (const CellId cell : hidden_)
            forEachLink(cell, [&](CellId other, double gap) {
                if (!isHidden(other))
                    offer(cell, distanceOf(other) + gap);
            });
        while (!queue_.empty()) {
            const double way = -queue_.top().first;
            const CellId cell = queue_.top().second.id();
            queue_.pop();
            if (way == ways_[cell.block][cell.index])
                forEachLink(cell, [&](CellId other, double gap) {
                    if (isHidden(other))
                        offer(other, way + gap);
                });
        }
    }

    const std::vector<CellId>& hidden() const { return hidden_; }

    double factorOf(CellId cell) const {
        const double way = ways_[cell.block][cell.index] / spot_.width;
        const double straight = distanceOf(cell) / spot_.width;
        return std::min(1.0, std::exp((straight * straight - way * way) / 2));
    }

private:
    /// Moved just inside its cell, so that a point on a wall is on one side of it.
    std::optional<Vec2> eyeAt(Vec2 point) const {
        const auto cell = locate_(point);
        if (!cell)
            return std::nullopt;
        const auto own = grid_.placedAt(point);
        const Vec2 inside = grid_.pointInside(*cell) + shiftOf(*cell);
        return own && own->id() == *cell ? point + 1e-4 * (inside - point) : inside;
    }

    /// The whole periods that bring a cell nearest to the spot.
    Vec2 shiftOf(CellId cell) const {
        const Vec2 centre = grid_.centre(PlacedCell::of(cell));
        return spot_.line.from - std::ranges::min(copies_, {}, [centre](const Segment& copy) {
                                     return distanceTo(copy, centre);
                                 }).from;
    }

    Vec2 centreOf(CellId cell) const { return grid_.centre(PlacedCell::of(cell)) + shiftOf(cell); }
    double distanceOf(CellId cell) const { return distanceTo(spot_.line, centreOf(cell)); }

    bool isHidden(CellId cell) const {
        return !ways_[cell.block].empty() && ways_[cell.block][cell.index] > 0;
    }

    template <class Visit>
    void forEachLink(CellId cell, Visit visit) {
        const CellShape& shape = shapes_.at(cell);
        for (int j = 1; j <= std::ssize(shape.edges); ++j)
            if (const auto other = grid_.neighbourAcross(cell, j);
                other && cells_.live().contains(*other))
                visit(*other, shape.edges[j - 1].gap);
    }

    void offer(CellId cell, double way) {
        if (double& known = ways_[cell.block][cell.index]; way < known && way <= spot_.reach) {
            known = way;
            queue_.emplace(-way, PlacedCell::of(cell));
        }
    }

    const Streaming& cells_;
    const CellGrid& grid_;
    ShapeReader shapes_{grid_};
    const Spot& spot_;
    const WallShadow::Locator& locate_;
    std::vector<Segment> copies_;
    bool isPoint_;
    std::optional<Vec2> pointEye_;
    WallEdges walls_;
    std::vector<std::vector<double>> ways_; ///< By block; 0 or missing for a cell in sight.
    std::vector<CellId> hidden_;
    std::priority_queue<std::pair<double, PlacedCell>> queue_;
};

} // namespace

std::vector<Segment> Spot::copiesIn(const CellGrid& grid) const {
    std::vector<Segment> copies;
    for (const Vec2 shift : grid.periodicShifts())
        copies.push_back({line.from + shift, line.to + shift});
    return copies;
}

Range Spot::cellsIn(const CellGrid& grid, int block) const {
    Range near{std::numeric_limits<int>::max(), 0};
    for (const Segment& copy : copiesIn(grid))
        for (const Range range : grid.cellsUnder({Brush::Draw, reach, {copy.from, copy.to}}, block))
            near = {std::min(near.first, range.first), std::max(near.end, range.end)};
    return near;
}

WallShadow::WallShadow(const Streaming& cells, const Spot& spot, const Locator& locate) {
    const CellGrid& grid = *cells.grid();
    if (grid.isRegular() && cells.live().count == grid.cellCount())
        return;
    DetourSearch search(cells, spot, locate);
    // A wall's edge belongs to a cell that may be just out of reach.
    const Spot wider{spot.line, spot.width, spot.reach + 2 * grid.side()};
    std::vector<Range> near;
    for (int block = 0; block < grid.blockCount(); ++block)
        if (near.push_back(wider.cellsIn(grid, block)); near.back().size() > 0)
            search.addWalls(block);
    if (search.isClear())
        return;
    for (int block = 0; block < grid.blockCount(); ++block)
        search.findHidden(block, near[block]);
    search.walk();
    for (const CellId cell : search.hidden())
        factors_[cell.block].emplace_back(cell.index, search.factorOf(cell));
}

void WallShadow::apply(int block, int first, std::span<double> values) const {
    const auto found = factors_.find(block);
    if (found == factors_.end())
        return;
    for (const auto& [index, factor] : found->second)
        if (index >= first && index - first < std::ssize(values))
            values[index - first] *= factor;
}

} // namespace d2t4
