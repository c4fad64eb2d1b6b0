#pragma once

#include "core/cells/Raster.h"
#include "core/exact/Pulse.h"
#include "core/exact/Series.h"
#include "core/lattice/CellShape.h"
#include "core/lattice/DomainWalls.h"
#include "core/lattice/Lattice.h"
#include "core/lattice/Stroke.h"
#include "core/scheme/CellScheme.h"
#include "core/scheme/CollisionKernel.h"

#include <compare>
#include <memory>
#include <span>

namespace d2t4 {

/// A cell: its block, and its position in that block, both from 0.
struct CellId {
    int block = 0;
    int index = 0;

    bool operator==(const CellId&) const = default;
};

/// A cell, or its copy some whole periods away. A cell on a periodic seam is seen on both sides.
struct PlacedCell {
    int periodsX = 0;
    int block = 0;
    int periodsY = 0;
    int index = 0;

    static PlacedCell of(CellId cell) { return {0, cell.block, 0, cell.index}; }
    CellId id() const { return {block, index}; }
    // NOLINTNEXTLINE(modernize-use-nullptr): the defaulted comparison compares with 0.
    auto operator<=>(const PlacedCell&) const = default;
};

/// What lies across one edge of a cell.
struct CellNeighbour {
    std::optional<CellId> cell; ///< None beyond the domain.
    Vec2 direction;             ///< The unit vector from the cell's centre through that edge.
};

/// An edge of a cell on the domain's wall.
struct DomainEdge {
    std::vector<int> walls; ///< Positions in CellGrid::walls. The first that has a rule gives it.
    double facing = 1;      ///< The cosine of its angle to the true wall; below 1 on a staircase.
};

/// Where an arrow is drawn. It shows the mean of the two cells, which may be the same.
struct ArrowSite {
    CellId cell;
    CellId partner;
};

/// The corners of all cells, numbered so that neighbours share theirs.
class VertexList {
public:
    virtual ~VertexList() = default;

    virtual std::int64_t count() const = 0;
    /// Visits each corner, in the order of their numbers.
    virtual void forEach(const std::function<void(Vec2)>& visit) const = 0;
    /// Replaces `numbers` by those of the cell's corners, anticlockwise.
    virtual void cornersOf(CellId cell, std::vector<std::int64_t>& numbers) const = 0;
};

/// The cells that a domain is cut into: all that drawing, tools, probes, errors and exports know of
/// a lattice. Values travel a block at a time, so that no call is made for each cell of a large
/// mesh. It never changes, and any thread may use it. Lengths are in the domain's units.
class CellGrid {
public:
    virtual ~CellGrid() = default;

    virtual Lattice lattice() const = 0;
    virtual Domain domain() const = 0;
    /// The corners of each closed border, with the domain on the left. Cells that do not fit the
    /// domain make a staircase along them.
    virtual std::vector<std::vector<Vec2>> borders() const = 0;
    /// The smallest box that holds the border and the cells. It ends at a periodic seam.
    virtual Box bounds() const = 0;
    /// The factor by which sizes that suit the paper's rectangle are scaled to suit this domain.
    double lengthUnit() const { return isRegular() ? 1 : lengthUnitOf(bounds()); }
    virtual bool periodicInX() const = 0;
    virtual bool periodicInY() const = 0;
    /// The shifts from the domain to itself, which is first, and to each periodic copy that touches
    /// it.
    virtual std::vector<Vec2> periodicShifts() const;
    virtual std::vector<DomainWall> walls() const;
    /// Which of the domain's walls a cell's edge j lies on. The edge must have no cell across it.
    virtual DomainEdge domainEdge(CellId cell, int j) const;

    virtual std::int64_t cellCount() const = 0;
    virtual int blockCount() const = 0;
    /// The typical size of a cell: 1/nx.
    virtual double side() const = 0;
    virtual double sideOf(CellId) const { return side(); }
    /// The typical size of the cells in a box.
    virtual double sideIn(const Box&) const { return side(); }
    /// The typical distance between neighbouring centres.
    virtual double spacing() const = 0;
    /// Δx = λΔt, which the worst cell sets.
    virtual double stepLength() const { return spacing(); }
    virtual double meanArea() const = 0;
    /// The area of each of a block's cells, over the mean.
    virtual std::span<const double> relativeAreas(int block) const = 0;

    /// The number of edges that each cell of a block has.
    virtual int edgeCount(int block) const;
    /// Replaces `shape` by a cell's.
    virtual void shapeOf(CellId cell, CellShape& shape) const;
    /// The arms of `shapeOf`, in units of Δx/2, and much more quickly.
    virtual Arms armsOf(CellId cell) const = 0;
    /// True if all cells of a block have one shape, and the neighbours of consecutive cells are
    /// consecutive too, up to the end of their block.
    bool isRegular() const { return !isMeshed(domain()); }
    int blockSize(int block) const { return static_cast<int>(relativeAreas(block).size()); }
    /// Without a medium, each cell's q and then each edge's share p, as in docs/lattices.md. Null
    /// on a regular lattice, where q is 1 and the shares are equal.
    virtual BlockLanes<const double> plainWeights(int /*block*/) const { return {}; }
    /// How many of a mesh's triangles were merged into a cell.
    virtual int pieceCount(CellId) const { return 1; }

    /// The cell at a point; none outside the domain, or in the gap beside a staircase.
    virtual std::optional<CellId> cellAt(Vec2 point) const = 0;
    /// The copy of a cell that covers a point; none beyond a wall of the domain.
    virtual std::optional<PlacedCell> placedAt(Vec2 point) const = 0;
    /// Every cell or copy that reaches into the part of the box inside the domain, sorted.
    virtual std::vector<PlacedCell> cellsIn(const Box& box) const = 0;
    virtual Vec2 centre(PlacedCell cell) const = 0;
    /// A point that is sure to lie in the cell. On a mesh the centre may lie outside it.
    virtual Vec2 pointInside(CellId cell) const { return centre(PlacedCell::of(cell)); }
    /// A cell's corners, anticlockwise.
    virtual std::vector<Vec2> outline(PlacedCell cell) const = 0;
    /// The cell across edge j, from 1; none beyond the domain.
    virtual std::optional<CellId> neighbourAcross(CellId cell, int j) const = 0;
    /// What lies across each edge, in order.
    std::vector<CellNeighbour> neighbours(CellId cell) const;
    /// The centre across edge j, which must have a cell there. Beyond a periodic seam it is that of
    /// the copy which touches this cell.
    virtual Vec2 centreAcross(CellId cell, int j) const {
        return centre(PlacedCell::of(cell)) + spacing() * armsOf(cell)[j];
    }
    /// The names of the lattice's types of cell; empty if it has only one.
    virtual std::span<const std::string_view> typeNames() const = 0;
    /// The cell's position in `typeNames`, or 0 if there is only one type.
    virtual int typeOf(CellId cell) const = 0;
    virtual std::unique_ptr<VertexList> vertices() const = 0;

    // What a lattice can do far more quickly, or more evenly, than code that goes cell by cell.

    /// A series at the cells' centres.
    virtual BlockReader sampler(const Series& series) const = 0;
    /// The positions of a block's cells whose centres lie under a stroke. The ranges may overlap.
    virtual std::vector<Range> cellsUnder(const Stroke& stroke, int block) const = 0;
    /// A pulse at a block's centres. It returns false instead if the pulse is too far away.
    virtual bool samplePulse(const PulseShape& pulse, int block,
                             std::vector<double>& values) const = 0;
    /// A value for each pixel, row by row from the bottom left; `outsideMark` beyond the domain.
    virtual std::vector<double> rasterise(const BlockReader& field, const Raster& raster) const = 0;
    /// Lines that cover the edges within a box.
    virtual std::vector<Segment> edgeLines(const Box& box) const = 0;
    /// Places for arrows, evenly spread within a box and at least `spacing` apart.
    virtual std::vector<ArrowSite> arrowSites(const Box& box, double spacing) const = 0;
};

/// Gives the shapes of many cells. On a regular lattice it works out only one for each block.
class ShapeReader {
public:
    explicit ShapeReader(const CellGrid& grid) : grid_(grid) {}

    /// A cell's shape. The reference holds until the next call.
    const CellShape& at(CellId cell);

private:
    const CellGrid& grid_;
    std::optional<int> block_;
    CellShape shape_;
};

/// Where two segments cross; none if they do not, or are parallel.
inline std::optional<Vec2> crossingOf(const Segment& a, const Segment& b) {
    const double turn = cross(a.to - a.from, b.to - b.from);
    const double alongA = cross(b.from - a.from, b.to - b.from) / turn;
    const double alongB = cross(b.from - a.from, a.to - a.from) / turn;
    return Interval{0, 1}.contains(alongA) && Interval{0, 1}.contains(alongB)
               ? std::optional(a.from + alongA * (a.to - a.from))
               : std::nullopt;
}

/// The part of a box that lies in another.
inline Box intersection(const Box& a, const Box& b) {
    return {{std::max(a.low.x, b.low.x), std::max(a.low.y, b.low.y)},
            {std::min(a.high.x, b.high.x), std::min(a.high.y, b.high.y)}};
}

} // namespace d2t4
