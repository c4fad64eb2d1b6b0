#include "core/media/MediumCell.h"

namespace d2t4 {

std::vector<Vec2> normalsIn(const CellGrid& grid, int block) {
    std::vector<Vec2> normals = edgeNormals(grid.lattice());
    if (grid.typeOf({block, 0}) == 1)
        for (Vec2& normal : normals)
            normal = -1 * normal;
    return normals;
}

MediumCell::MediumCell(const CellMedia::Block& medium, int index, std::span<const Vec2> normals,
                       const Parameters& parameters)
    : normals_(normals), parameters_(parameters), capacity_(medium.materialAt(index).capacity),
      theta_(medium.qAt(index) * (parameters.alpha + 3) / 4) {
    for (int j = 1; j <= edges(); ++j)
        shares_[j] = medium.shareAt(index, j, edges());
}

Moments MediumCell::momentsOf(const CellPopulations& g) const {
    double moving = 0;
    for (int j = 1; j <= edges(); ++j)
        moving += g[j];
    const double mass = g[0] + moving;
    Vec2 flow;
    for (int j = 1; j <= edges(); ++j)
        flow = flow - (g[j] - shares_[j] * moving) * normals_[j - 1];
    const double rho = mass / capacity_;
    const double lambda = parameters_.lambda;
    return {rho, lambda * flow,
            equilibriumEnergy(rho, parameters_) +
                4 * lambda * lambda * (moving - theta_ * mass) / capacity_};
}

CellPopulations MediumCell::incoming(const Moments& moments) const {
    const double lambda = parameters_.lambda;
    const double excess = capacity_ * (moments.e - equilibriumEnergy(moments.rho, parameters_)) /
                          (4 * lambda * lambda);
    CellPopulations g{equilibrium(0) * moments.rho - excess};
    for (int j = 1; j <= edges(); ++j)
        g[j] = equilibrium(j) * moments.rho + shares_[j] * excess -
               2 * dot(normals_[j - 1], moments.j) / (edges() * lambda);
    return g;
}

} // namespace d2t4
