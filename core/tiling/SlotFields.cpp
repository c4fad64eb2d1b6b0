#include "core/tiling/SlotFields.h"

#include "core/base/Parallel.h"
#include "core/base/Scaling.h"
#include "core/scheme/CellScheme.h"

namespace d2t4 {

std::vector<double> SlotFields::massesOf(CellId cell) const {
    std::vector<double> g(cells_.tiling().blocks[cell.block].edges + 1);
    for (int j = 0; j < std::ssize(g); ++j)
        g[j] = lane(cell.block, j)[cell.index];
    return g;
}

std::optional<CellInspection> SlotFields::inspect(CellId cell) const {
    if (!isOpen(cell))
        return std::nullopt;
    CellShape shape;
    grid_.shapeOf(cell, shape);
    const CellScheme scheme(shape, grid_.stepLength(), parameters_);
    CellInspection seen;
    seen.lattice = grid_.lattice();
    seen.cell = cell;
    seen.type = grid_.typeOf(cell);
    seen.centre = grid_.centre(PlacedCell::of(cell));
    seen.incoming = massesOf(cell);
    seen.moments = scheme.momentsOf(seen.incoming);
    seen.equilibrium = {seen.moments.rho, parameters_.sJ == 0 ? seen.moments.j : Vec2{},
                        equilibriumEnergy(seen.moments.rho, parameters_)};
    Parameters local = parameters_;
    local.sE = seen.rate = scheme.weights().s;
    seen.theta = scheme.weights().theta;
    seen.relaxed = relax(seen.moments, local);
    seen.arriving = seen.outgoing = scheme.outgoing(seen.incoming);

    seen.edges = {{{}, cell}};
    ShapeReader shapes(grid_);
    for (int j = 1; j < scheme.size(); ++j) {
        const auto [other, k] =
            cells_.tiling().ownerOf(cells_.opposite()[cells_.tiling().slot(cell, j)]);
        seen.edges.push_back({.direction = shape.edges[j - 1].normal,
                              .neighbour = other,
                              .facing = k,
                              .share = scheme.weights().p[j - 1]});
        seen.arriving[j] = CellScheme(shapes.at(other), grid_.stepLength(), parameters_)
                               .outgoing(massesOf(other))[k];
    }
    for (const OpenCells::Wall& wall : cells_.walls(cell.block))
        if (wall.index == cell.index) {
            CellInspection::Edge& edge = seen.edges[wall.j];
            edge.neighbour.reset();
            edge.wall = cells_.wallKind();
            edge.wallDensity = wall.density;
            seen.arriving[wall.j] =
                scheme.returned(edge.wall, wall.j, seen.outgoing[wall.j], wall.density);
        }
    for (std::vector<double>* masses : {&seen.incoming, &seen.outgoing, &seen.arriving})
        for (double& mass : *masses)
            mass /= shape.area;
    if (isMeshed(grid_.domain()))
        for (const CellInspection::Edge& edge : seen.edges)
            seen.outlines.push_back(edge.neighbour ? grid_.outline(PlacedCell::of(*edge.neighbour))
                                                   : std::vector<Vec2>());
    return seen;
}

Totals SlotFields::scaledTotals(double scale) const {
    std::vector<Totals> parts(grid_.blockCount());
    parallelFor(grid_.blockCount(), openCount(), [&](int first, int end) {
        for (int block = first; block < end; ++block)
            parts[block] = totalsOf(block, scale);
    });
    Totals totals;
    double squared = 0;
    for (const Totals& part : parts) {
        totals.mass += part.mass;
        totals.absoluteMass += part.absoluteMass;
        totals.momentum = totals.momentum + part.momentum;
        squared += part.norm.value_or(0);
    }
    if (parameters_.alpha > stableAlpha.low && parameters_.alpha < stableAlpha.high)
        totals.norm = std::sqrt(squared) / scale;
    return totals;
}

Totals SlotFields::totals() const {
    const Totals plain = scaledTotals(1);
    if (plain.norm.value_or(1) > 1e-125)
        return plain;
    const double scale = squaringScale(largestPopulationIn(grid_, cells_, masses_));
    return scale == 1 ? plain : scaledTotals(scale);
}

double largestPopulationIn(const CellGrid& grid, const OpenCells& cells,
                           std::span<const double> masses) {
    std::vector<double> largest(grid.blockCount());
    parallelFor(grid.blockCount(), cells.count(), [&](int first, int end) {
        for (int block = first; block < end; ++block) {
            const std::span<const double> areas = grid.relativeAreas(block);
            double top = 0;
            for (int j = 0; j <= cells.tiling().blocks[block].edges; ++j)
                for (const double* g = masses.data() + cells.tiling().slot({block, 0}, j);
                     const Range open : cells.ranges()[block])
                    for (int i = open.first; i < open.end; ++i)
                        top = std::max(top, std::abs(g[i]) / areas[i]);
            largest[block] = top / grid.meanArea();
        }
    });
    return std::ranges::max(largest);
}

} // namespace d2t4
