#include "core/media/MediumCell.h"

namespace d2t4 {

MediumCell::MediumCell(const CellMedia::Block& medium, int index, const CellShape& shape, double dx,
                       const Parameters& parameters)
    : shape_(shape), dt_(dx / parameters.lambda), parameters_(parameters),
      capacity_(medium.materialAt(index).capacity),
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
        flow = flow - (g[j] - shares_[j] * moving) * shape_.edges[j - 1].arm;
    const double rho = mass / capacity_;
    const double lambda = parameters_.lambda;
    return {rho, 2 / dt_ * flow,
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
               dt_ * shape_.edges[j - 1].length * dot(shape_.edges[j - 1].normal, moments.j) /
                   (2 * shape_.area);
    return g;
}

void addMomentInMedium(LaneState& state, const CellMedia::Block& medium, int block, Field field,
                       std::span<const double> values, const Parameters& parameters) {
    const CellGrid& grid = *state.grid();
    ShapeReader shapes(grid);
    const BlockLanes<double> g = state.lanes(block);
    const std::span<const double> areas = grid.relativeAreas(block);
    const int edges = grid.edgeCount(block);
    const double unit = state.laneUnit();
    for (int i = 0; i < std::ssize(values); ++i) {
        const CellPopulations shares =
            MediumCell(medium, i, shapes.at({block, i}), grid.stepLength(), parameters)
                .incoming(unitMoment(field, parameters));
        for (int j = 0; j <= edges; ++j)
            g[j][i] += unit * areas[i] * shares[j] * values[i];
    }
}

} // namespace d2t4
