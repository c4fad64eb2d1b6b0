#include "core/lattice/Lattice.h"

#include "core/lattice/Mesh.h"

namespace d2t4 {

std::vector<Vec2> edgeNormals(Lattice lattice) {
    constexpr double c = sqrt3 / 2;
    switch (lattice) {
    case Lattice::Squares: return {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    case Lattice::Hexagons: return {{c, 0.5}, {0, 1}, {-c, 0.5}, {-c, -0.5}, {0, -1}, {c, -0.5}};
    case Lattice::Triangles: break;
    }
    return {direction(Side::Left, 1), direction(Side::Left, 2), direction(Side::Left, 3)};
}

double spacingOf(Lattice lattice, int nx) {
    return lattice == Lattice::Triangles ? Mesh(nx).dx() : 1.0 / nx;
}

double rectangleWidth(Lattice lattice, int nx) {
    return lattice == Lattice::Squares ? std::round(sqrt3 * nx) / nx : sqrt3;
}

} // namespace d2t4
