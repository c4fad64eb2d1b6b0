#include "core/cells/CellGrid.h"

namespace d2t4 {

std::vector<Vec2> CellGrid::periodicShifts() const {
    std::vector<Vec2> shifts;
    const Vec2 period = bounds().size();
    for (const int x : {0, -1, 1})
        for (const int y : {0, -1, 1})
            if ((x == 0 || periodicInX()) && (y == 0 || periodicInY()))
                shifts.push_back({x * period.x, y * period.y});
    return shifts;
}

std::vector<DomainWall> CellGrid::walls() const {
    return domainWalls(domain(), bounds().high.x);
}

DomainEdge CellGrid::domainEdge(CellId cell, int j) const {
    const std::vector<DomainWall> sides = walls();
    const Vec2 normal = armsOf(cell)[j];
    const std::size_t side =
        nearestWall(sides, centre(PlacedCell::of(cell)) + spacing() / 2 * normal);
    const Vec2 along = sides[side].lines.front().to - sides[side].lines.front().from;
    return {{static_cast<int>(side)}, std::abs(cross(normal, along)) / length(along)};
}

int CellGrid::edgeCount(int) const {
    return lattice() == Lattice::Triangles ? 3 : lattice() == Lattice::Squares ? 4 : 6;
}

void CellGrid::shapeOf(CellId cell, CellShape& shape) const {
    const Arms arms = armsOf(cell);
    shape =
        CellShape::regular({arms.begin() + 1, arms.begin() + 1 + edgeCount(cell.block)}, spacing());
}

std::vector<CellNeighbour> CellGrid::neighbours(CellId cell) const {
    CellShape shape;
    shapeOf(cell, shape);
    std::vector<CellNeighbour> list;
    for (int j = 1; const CellShape::Edge& edge : shape.edges)
        list.push_back({neighbourAcross(cell, j++), edge.normal});
    return list;
}

const CellShape& ShapeReader::at(CellId cell) {
    if (!grid_.isRegular() || block_ != cell.block)
        grid_.shapeOf(cell, shape_);
    block_ = cell.block;
    return shape_;
}

} // namespace d2t4
