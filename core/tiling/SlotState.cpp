#include "core/tiling/SlotState.h"

#include "core/lattice/RangeSet.h"
#include "core/tiling/GeneralStepper.h"
#include "core/tiling/SlotFields.h"

namespace d2t4 {

SlotState::SlotState(std::shared_ptr<const CellGrid> grid, std::shared_ptr<const Tiling> tiling)
    : grid_(std::move(grid)), tiling_(std::move(tiling)), masses_(tiling_->opposite.size()) {
    reshape(OpenCells::all(*tiling_), {});
}

double SlotState::largestPopulation() const {
    return largestPopulationIn(*grid_, *cells_, masses_);
}

OpenCells::Ranges SlotState::painted(const Stroke& stroke) const {
    OpenCells::Ranges ranges = cells_->ranges();
    for (int block = 0; block < std::ssize(ranges); ++block)
        for (const Range under : grid_->cellsUnder(stroke, block))
            (stroke.brush == Brush::Draw ? removeRange : addRange)(ranges[block], under);
    return ranges;
}

void SlotState::reshape(OpenCells::Ranges ranges, const WallRule& rule) {
    cells_ = std::make_shared<const OpenCells>(tiling_, *grid_, std::move(ranges), rule);
}

double SlotState::paint(const Stroke& stroke, const WallRule& rule, Uncovered uncovered,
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
            for (int j = 0; j <= tiling_->blocks[block].edges; ++j) {
                double& mass = masses_[tiling_->slot(cell, j)];
                if (open && uncovered == Uncovered::Empty)
                    mass = 0;
                gained += open ? mass : -mass;
            }
        }
    }
    return gained;
}

std::vector<LaneState::WallEdge> SlotState::wallEdges(int block) const {
    std::vector<WallEdge> edges;
    for (const OpenCells::Wall& wall : cells_->walls(block))
        edges.push_back({wall.index, wall.j});
    return edges;
}

void SlotState::stepWith(BlockCollision& collision, std::int64_t steps) {
    stepGeneral(masses_, *cells_, collision, steps);
}

} // namespace d2t4
