#include "core/tiling/TiledState.h"

#include "core/lattice/RangeSet.h"
#include "core/tiling/GeneralStepper.h"
#include "core/tiling/TiledFields.h"

namespace d2t4 {

TiledState::TiledState(std::shared_ptr<const CellGrid> grid, Tiling tiling)
    : grid_(std::move(grid)), tiling_(std::make_shared<const Tiling>(std::move(tiling))),
      masses_(tiling_->opposite.size()) {
    reshape(OpenCells::all(*tiling_), {});
}

std::unique_ptr<const CellFields> TiledState::fields(const Parameters& parameters) const {
    return std::make_unique<const TiledFields>(*grid_, *cells_, masses_, parameters);
}

double TiledState::largestPopulation() const {
    return TiledFields(*grid_, *cells_, masses_, {}).largestPopulation();
}

void TiledState::step(const Parameters& parameters, std::int64_t steps) {
    stepGeneral(masses_, *cells_, parameters, steps);
}

void TiledState::addToLane(int block, int j, double factor, std::span<const double> values) {
    double* lane = masses_.data() + tiling_->slot({block, 0}, j);
#pragma omp simd
    for (std::size_t i = 0; i < values.size(); ++i)
        lane[i] += factor * values[i];
}

void TiledState::addPopulation(int block, int j, std::span<const double> values) {
    addToLane(block, j, tiling_->shapeOf(block).area, values);
}

void TiledState::addMoment(int block, Field field, std::span<const double> values,
                           const Parameters& parameters) {
    const std::vector<double> shares = CellScheme(tiling_->shapeOf(block), tiling_->dx, parameters)
                                           .incoming(unitMoment(field, parameters));
    for (int j = 0; j < std::ssize(shares); ++j)
        addToLane(block, j, shares[j], values);
}

OpenCells::Ranges TiledState::painted(const Stroke& stroke) const {
    OpenCells::Ranges ranges = cells_->ranges();
    for (int block = 0; block < std::ssize(ranges); ++block)
        for (const Range under : grid_->cellsUnder(stroke, block))
            (stroke.brush == Brush::Draw ? removeRange : addRange)(ranges[block], under);
    return ranges;
}

void TiledState::reshape(OpenCells::Ranges ranges, const WallRule& rule) {
    cells_ = std::make_shared<const OpenCells>(tiling_, *grid_, std::move(ranges), rule);
}

double TiledState::paint(const Stroke& stroke, const WallRule& rule, Uncovered uncovered,
                         const Parameters&) {
    const std::shared_ptr<const OpenCells> before = cells_;
    reshape(painted(stroke), rule);
    double gained = 0;
    for (int block = 0; block < std::ssize(tiling_->blocks); ++block) {
        if (before->ranges()[block] == cells_->ranges()[block])
            continue;
        for (CellId cell{block, 0}; cell.index < tiling_->blocks[block].count; ++cell.index) {
            const bool open = cells_->isOpen(cell);
            if (open == before->isOpen(cell))
                continue;
            for (int j = 0; j <= std::ssize(tiling_->shapeOf(block).edges); ++j) {
                double& mass = masses_[tiling_->slot(cell, j)];
                if (open && uncovered == Uncovered::Empty)
                    mass = 0;
                gained += open ? mass : -mass;
            }
        }
    }
    return gained;
}

std::vector<LaneState::WallEdge> TiledState::wallEdges(int block) const {
    std::vector<WallEdge> edges;
    for (const OpenCells::Wall& wall : cells_->walls(block))
        edges.push_back({wall.index, wall.j});
    return edges;
}

void TiledState::stepWith(BlockCollision& collision, std::int64_t steps) {
    stepGeneral(masses_, *cells_, collision, steps);
}

} // namespace d2t4
