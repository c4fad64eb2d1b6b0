#pragma once

#include "core/lattice/Geometry.h"

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace d2t4 {

/// The regular tilings. Triangles are the paper's D2T4; squares give D2Q5, and hexagons D2T7.
enum class Lattice : std::uint8_t { Triangles, Squares, Hexagons };
inline constexpr std::array<std::string_view, 3> latticeNames{"triangles", "squares", "hexagons"};

/// A lattice's name in case files, which is the plural of its cell's.
constexpr std::string_view nameOf(Lattice lattice) {
    return latticeNames[static_cast<int>(lattice)];
}

/// The unit vectors from a cell's centre through its edges, anticlockwise. For triangles, those of
/// a left one.
std::vector<Vec2> edgeNormals(Lattice lattice);
/// The edge that is parallel to edge j of a square or a hexagon. For j = 0, the centre, it is 0.
constexpr int facingEdge(int j, int edges) {
    return j == 0 ? 0 : (j - 1 + edges / 2) % edges + 1;
}
/// Δx, the distance between neighbouring centres.
double spacingOf(Lattice lattice, int nx);
/// The width of the rectangle and of the channel: √3, or on squares the nearest whole number of
/// them.
double rectangleWidth(Lattice lattice, int nx);

} // namespace d2t4
