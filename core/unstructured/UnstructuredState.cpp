#include "core/unstructured/UnstructuredState.h"

#include "core/base/Parallel.h"
#include "core/media/MediumCell.h"
#include "core/media/MediumKernel.h"
#include "core/scheme/CellScheme.h"
#include "core/unstructured/UnstructuredFields.h"

namespace d2t4 {

/// It never changes, so any number of runs and threads may use it at once.
class UnstructuredState::Collision final : public BlockCollision {
public:
    Collision(const UnstructuredGrid& grid, std::shared_ptr<const OpenCells> cells,
              const Parameters& parameters)
        : cells(std::move(cells)), parameters(parameters), grid_(grid), rates_(grid.blockCount()) {
        parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
            for (int block = first; block < end; ++block) {
                rates_[block].resize(grid.relativeAreas(block).size());
                std::ranges::transform(std::span(grid.plainWeights(block)[0], rates_[block].size()),
                                       rates_[block].begin(),
                                       [&](double q) { return localRate(q, parameters); });
            }
        });
    }

    void collide(int block, std::int64_t, const BlockLanes<double>& g) override {
        const BlockLanes<const double> weights = grid_.plainWeights(block);
        MediumSpan span{.cells = {},
                        .keep = 1 - parameters.sJ,
                        .thetaPerQ = (parameters.alpha + 3) / 4,
                        .qs = weights[0],
                        .rates = rates_[block].data()};
        std::copy(weights.begin() + 1, weights.end(), span.shares.begin());
        for (const Range open : cells->ranges()[block]) {
            span.cells = open;
            mediumKernels().relax(g, grid_.edgeCount(block), span);
        }
        if (conservesMass(cells->wallKind()))
            return;
        for (const auto& [i, j, density] : cells->walls(block)) {
            const double atEquilibrium = weights[j][i] * weights[0][i] * span.thetaPerQ *
                                         grid_.meanArea() * grid_.relativeAreas(block)[i];
            g[j][i] = 2 * atEquilibrium * density - g[j][i];
        }
    }

    const std::shared_ptr<const OpenCells> cells;
    const Parameters parameters;

private:
    const UnstructuredGrid& grid_;
    std::vector<std::vector<double>> rates_;
};

std::unique_ptr<const CellFields> UnstructuredState::fields(const Parameters& parameters) const {
    return std::make_unique<const UnstructuredFields>(grid_, *cells(), masses(), parameters);
}

void UnstructuredState::step(const Parameters& parameters, std::int64_t steps) {
    if (!collision_ || collision_->parameters != parameters || collision_->cells != cells())
        collision_ = std::make_shared<Collision>(grid_, cells(), parameters);
    stepWith(*collision_, steps);
}

void UnstructuredState::addMoment(int block, Field field, std::span<const double> values,
                                  const Parameters& parameters) {
    addMomentInMedium(*this, CellMedia::plainBlock(grid_, block), block, field, values, parameters);
}

} // namespace d2t4
