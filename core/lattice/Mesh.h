#pragma once

#include "core/lattice/CellColumn.h"
#include "core/lattice/Geometry.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace d2t4 {

/// A left triangle has its vertical edge on its right, and a right triangle on its left.
enum class Side : std::uint8_t { Left, Right };

/// The shapes that can be simulated. The rectangle is periodic both ways, and the channel in y.
enum class Domain : std::uint8_t {
    Rectangle,
    Channel,
    Triangle,
    Hexagon,
    Disc,
    LShape,
    DrumA,
    DrumB,
    Polygon,
    MeshFile
};
inline constexpr std::array<std::string_view, 10> domainNames{
    "rectangle", "channel", "triangle", "hexagon", "disc",
    "l_shape",   "drum_a",  "drum_b",   "polygon", "mesh"};

constexpr std::string_view nameOf(Domain domain) {
    return domainNames[static_cast<int>(domain)];
}
/// True if the cells come from a mesher or a file. The rest of this header is for the other domains
/// only.
constexpr bool isMeshed(Domain domain) {
    return domain > Domain::Hexagon;
}

constexpr Side opposite(Side side) {
    return side == Side::Left ? Side::Right : Side::Left;
}

/// v_j / λ: the unit vector from a triangle's centre through its edge j, and 0 for j = 0.
constexpr Vec2 direction(Side side, int j) {
    constexpr std::array<Vec2, 4> left{{{0, 0}, {1, 0}, {-0.5, sqrt3 / 2}, {-0.5, -sqrt3 / 2}}};
    return (side == Side::Left ? 1.0 : -1.0) * left[j];
}

/// The triangles of one type in one column. Fields are stored and read strip by strip.
struct Strip {
    int column = 0;
    Side side = Side::Left;

    /// 1 if the centres lie half a side above whole multiples of it.
    constexpr int stagger() const { return (column + (side == Side::Right ? 1 : 0)) & 1; }
    /// The centres' x, in thirds of a column's width.
    constexpr int thirds() const { return 3 * column + (side == Side::Left ? 2 : 1); }
    bool operator==(const Strip&) const = default;
};

/// One triangle of the paper's lattice. Rows count upwards.
struct Cell {
    Strip strip;
    int row = 0;

    bool operator==(const Cell&) const = default;
};

/// The triangle across edge j (1 to 3) in the endless lattice.
constexpr Cell across(Cell cell, int j) {
    const int sign = cell.strip.side == Side::Left ? 1 : -1;
    const Side side = opposite(cell.strip.side);
    if (j == 1)
        return {{cell.strip.column + sign, side}, cell.row};
    const int parity = cell.strip.column & 1;
    return {{cell.strip.column, side}, cell.row + sign * (j == 2 ? parity : parity - 1)};
}

/// The smallest box that holds the domain.
Box boundsOf(Domain domain);
/// The domain's corners, anticlockwise.
std::vector<Vec2> outlineOf(Domain domain);

/// True for a point inside the domain, or on its outline.
bool contains(Domain domain, Vec2 point);

/// A domain cut into equilateral triangles of side 1/nx. Everything follows from indices, so a
/// mesh takes no memory.
class Mesh {
public:
    /// `nx` is the number of sides in a unit of length. It is not checked here; Settings does that.
    explicit Mesh(int nx, Domain domain = Domain::Rectangle);

    int nx() const { return nx_; }
    Domain domain() const { return domain_; }
    bool periodicInX() const { return domain_ == Domain::Rectangle; }
    bool periodicInY() const { return periodicInX() || domain_ == Domain::Channel; }

    /// The length of a triangle's side, 1/nx. All lengths are in the domain's units.
    double side() const { return side_; }
    double columnWidth() const { return side_ * sqrt3 / 2; }
    /// Δx, the distance between neighbouring centres.
    double dx() const { return side_ / sqrt3; }
    double cellArea() const { return side_ * columnWidth() / 2; }
    std::int64_t cellCount() const;

    /// The columns that the domain covers, from left to right.
    Range columns() const;
    /// The rows of a strip that lie in the domain.
    Range rows(Strip strip) const;
    int stripCount() const { return 2 * columns().size(); }
    /// The strip with an index from 0 to stripCount() − 1; indexOf is the inverse.
    Strip strip(int index) const;
    int indexOf(Strip strip) const;

    /// The mesh's own triangle for one of the endless lattice, if there is one.
    std::optional<Cell> fold(Cell cell) const;
    /// The triangle across edge j (1 to 3); none at a wall of the domain.
    std::optional<Cell> neighbour(Cell cell, int j) const { return fold(across(cell, j)); }
    /// The triangle of the endless lattice that holds a point.
    Cell latticeCellAt(Vec2 point) const;
    /// The mesh's own triangle at a point; none outside the domain.
    std::optional<Cell> cellAt(Vec2 point) const;

    Vec2 centre(Cell cell) const;
    /// Where a strip's centres are.
    CellColumn column(Strip strip) const {
        return {centre({strip, 0}).x, strip.stagger(), rows(strip), nx_};
    }
    /// The middle of edge j (1 to 3).
    Vec2 edgeMiddle(Cell cell, int j) const;
    /// A triangle's corners, anticlockwise; corner j − 1 faces edge j.
    std::array<Vec2, 3> corners(Cell cell) const;

    /// Calls `visit(Cell)` for every triangle, strip by strip.
    template <class Visit>
    void forEachCell(Visit&& visit) const {
        for (int index = 0; index < stripCount(); ++index) {
            const Strip current = strip(index);
            const Range range = rows(current);
            for (int row = range.first; row < range.end; ++row)
                visit(Cell{current, row});
        }
    }

    bool operator==(const Mesh&) const = default;

private:
    int nx_;
    Domain domain_;
    double side_;
};

} // namespace d2t4
