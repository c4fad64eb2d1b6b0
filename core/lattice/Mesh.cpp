#include "core/lattice/Mesh.h"

#include <algorithm>

namespace d2t4 {

Box boundsOf(Domain domain) {
    switch (domain) {
    case Domain::Triangle: return {{0, -0.5}, {sqrt3 / 2, 0.5}};
    case Domain::Hexagon: return {{-sqrt3 / 2, -1}, {sqrt3 / 2, 1}};
    default: return {{0, 0}, {sqrt3, 1}};
    }
}

std::vector<Vec2> outlineOf(Domain domain) {
    constexpr double w = sqrt3 / 2;
    switch (domain) {
    case Domain::Triangle: return {{0, 0}, {w, -0.5}, {w, 0.5}};
    case Domain::Hexagon: return {{0, -1}, {w, -0.5}, {w, 0.5}, {0, 1}, {-w, 0.5}, {-w, -0.5}};
    default: return {{0, 0}, {sqrt3, 0}, {sqrt3, 1}, {0, 1}};
    }
}

bool contains(Domain domain, Vec2 point) {
    return Mesh(1, domain).cellAt(point).has_value();
}

Mesh::Mesh(int nx, Domain domain) : nx_(nx), domain_(domain), side_(1.0 / nx) {}

std::int64_t Mesh::cellCount() const {
    const std::int64_t unitTriangle = std::int64_t{nx_} * nx_;
    switch (domain_) {
    case Domain::Triangle: return unitTriangle;
    case Domain::Hexagon: return 6 * unitTriangle;
    default: return 4 * unitTriangle;
    }
}

Range Mesh::columns() const {
    switch (domain_) {
    case Domain::Triangle: return {0, nx_};
    case Domain::Hexagon: return {-nx_, nx_};
    default: return {0, 2 * nx_};
    }
}

Range Mesh::rows(Strip strip) const {
    if (periodicInY())
        return {0, nx_};
    // The highest centre inside the domain, in half sides.
    const int column = strip.column;
    const int top =
        domain_ == Domain::Triangle ? column : 2 * nx_ - (column < 0 ? -column : column + 1);
    return {-((top + strip.stagger()) >> 1), ((top - strip.stagger()) >> 1) + 1};
}

Strip Mesh::strip(int index) const {
    return {columns().first + index / 2, index % 2 == 0 ? Side::Left : Side::Right};
}

int Mesh::indexOf(Strip strip) const {
    return 2 * (strip.column - columns().first) + (strip.side == Side::Left ? 0 : 1);
}

std::optional<Cell> Mesh::fold(Cell cell) const {
    if (!columns().contains(cell.strip.column)) {
        if (!periodicInX())
            return std::nullopt;
        cell.strip.column = wrapped(cell.strip.column, 2 * nx_);
    }
    if (!rows(cell.strip).contains(cell.row)) {
        if (!periodicInY())
            return std::nullopt;
        cell.row = wrapped(cell.row, nx_);
    }
    return cell;
}

Cell Mesh::latticeCellAt(Vec2 point) const {
    const double x = point.x / columnWidth();
    const double y = point.y / side_;
    const int column = static_cast<int>(std::floor(x));
    const auto nearestRow = [y](Strip strip) {
        return static_cast<int>(std::floor(y - 0.5 * strip.stagger() + 0.5));
    };
    const Strip left{column, Side::Left};
    const int row = nearestRow(left);
    if (2 * std::abs(y - row - 0.5 * left.stagger()) <= x - column)
        return {left, row};
    const Strip right{column, Side::Right};
    return {right, nearestRow(right)};
}

std::optional<Cell> Mesh::cellAt(Vec2 point) const {
    const Box box = boundsOf(domain_);
    if (!box.contains(point))
        return std::nullopt;
    // Drawn inwards a little, so that a point on the outline belongs to the domain.
    return fold(latticeCellAt(point + 1e-12 * (box.centre() - point)));
}

Vec2 Mesh::centre(Cell cell) const {
    return {cell.strip.thirds() * columnWidth() / 3, (cell.row + 0.5 * cell.strip.stagger()) / nx_};
}

Vec2 Mesh::edgeMiddle(Cell cell, int j) const {
    return centre(cell) + dx() / 2 * direction(cell.strip.side, j);
}

std::array<Vec2, 3> Mesh::corners(Cell cell) const {
    // From whole numbers, so that neighbours share their corners to the last bit.
    const bool left = cell.strip.side == Side::Left;
    const double apex = (cell.strip.column + (left ? 0 : 1)) * columnWidth();
    const double base = (cell.strip.column + (left ? 1 : 0)) * columnWidth();
    const double y = cell.row + 0.5 * cell.strip.stagger();
    const double half = left ? 0.5 : -0.5;
    return {{{apex, y / nx_}, {base, (y - half) / nx_}, {base, (y + half) / nx_}}};
}

} // namespace d2t4
