#include "core/media/HeterogeneousFields.h"

#include "core/base/Parallel.h"
#include "core/base/Scaling.h"
#include "core/scheme/CellScheme.h"

#include <algorithm>

namespace d2t4 {

namespace {

/// A copy of a block's populations, to try a step on.
class ScratchBlock {
public:
    ScratchBlock(const LaneState& state, int block) {
        const std::size_t count = state.grid()->relativeAreas(block).size();
        const BlockLanes<const double> original = state.lanes(block);
        for (std::size_t j = 0; j < original.size() && original[j] != nullptr; ++j) {
            values_[j].assign(original[j], original[j] + count);
            lanes[j] = values_[j].data();
        }
    }
    ScratchBlock(const ScratchBlock&) = delete;
    ScratchBlock& operator=(const ScratchBlock&) = delete;

    BlockLanes<double> lanes{};

private:
    std::array<std::vector<double>, mostEdges + 1> values_;
};

} // namespace

HeterogeneousFields::HeterogeneousFields(const HeterogeneousState& state,
                                         const Parameters& parameters)
    : state_(state), parameters_(parameters), plain_(state.plain().fields(parameters)) {}

MediumCell HeterogeneousFields::cellAt(CellId cell, ShapeReader& shapes) const {
    return {media().block(cell.block), cell.index, shapes.at(cell), grid().stepLength(),
            parameters_};
}

Moments HeterogeneousFields::momentsAt(CellId cell) const {
    ShapeReader shapes(grid());
    return cellAt(cell, shapes).momentsOf(state_.populationsAt(cell));
}

BlockReader HeterogeneousFields::reader(Field field) const {
    field = fieldOn(grid().lattice(), field);
    if (field == Field::Speed)
        return magnitudeOf(reader(Field::Jx), reader(Field::Jy));
    if (field == Field::Intensity)
        return squareOf(reader(Field::Rho));
    if (field != unaveraged(field))
        return media().extremes().conductivity == 1 && state_.conditions().walls->allReflect()
                   ? plain_->reader(field)
                   : averaged_.reader(*this, unaveraged(field),
                                      [this](CellId cell, int j) { return wallKindAt(cell, j); });
    return [*this, field, read = plain_->reader(field)](int block, std::vector<double>& values) {
        read(block, values);
        const CellMedia::Block& medium = media().block(block);
        ShapeReader shapes(grid());
        if (field == Field::Rho)
            for (std::size_t i = 0; i < medium.materials.size(); ++i)
                values[i] /= medium.materials[i].capacity;
        else if (field == Field::E ? !medium.isPlain() : !medium.shares.empty())
            for (const Range open : openRanges(block))
                for (int i = open.first; i < open.end; ++i)
                    values[i] = componentOf(
                        cellAt({block, i}, shapes).momentsOf(state_.populationsAt({block, i})),
                        field);
    };
}

WallKind HeterogeneousFields::wallKindAt(CellId cell, int j) const {
    for (const WallTable::Edge& wall : state_.conditions().walls->edges(cell.block))
        if (wall.index == cell.index && wall.j == j)
            return wall.kind;
    return WallKind::Reflecting;
}

Totals HeterogeneousFields::weightedSums(double scale) const {

    const double unit = state_.plain().laneUnit();
    std::vector<Totals> parts(grid().blockCount());
    parallelFor(grid().blockCount(), openCount(), [&](int first, int end) {
        for (int block = first; block < end; ++block) {
            const CellMedia::Block& medium = media().block(block);
            const BlockLanes<const double> g = state_.plain().lanes(block);
            const int size = grid().edgeCount(block) + 1;
            const std::span<const double> areas = grid().relativeAreas(block);
            ShapeReader shapes(grid());
            double squared = 0;
            for (const Range open : openRanges(block))
                // One stretch of equal cells at a time, which spares most of the divisions.
                for (int from = open.first, to = from + 1; from < open.end; from = to++) {
                    while (to < open.end && medium.sharesOf(1) == nullptr &&
                           medium.materialAt(to) == medium.materialAt(from))
                        ++to;
                    const MediumCell cell = cellAt({block, from}, shapes);
                    CellPopulations sums{};
                    for (int j = 0; j < size; ++j) {
                        double sum = 0, squares = 0;
                        const double* lane = g[j];
#pragma omp simd reduction(+ : sum, squares)
                        for (int i = from; i < to; ++i) {
                            sum += lane[i];
                            squares += (scale * lane[i]) * (scale * lane[i]);
                        }
                        sums[j] = sum / unit;
                        squared += squares / (unit * unit * areas[from] * cell.equilibrium(j));
                    }
                    parts[block].momentum = parts[block].momentum + cell.momentsOf(sums).j;
                }
            parts[block].norm = squared;
        }
    });
    Totals total{.momentum = {}, .norm = 0};
    for (const Totals& part : parts) {
        total.momentum = total.momentum + grid().meanArea() * part.momentum;
        total.norm = total.norm.value() + grid().meanArea() * part.norm.value();
    }
    return total;
}

Totals HeterogeneousFields::totals() const {
    Totals totals = plain_->totals();
    if (media().isPlain())
        return totals;
    const double scale =
        totals.norm.value_or(1) > 1e-100 ? 1 : squaringScale(state_.plain().largestPopulation());
    const Totals weighted = weightedSums(scale);
    totals.momentum = weighted.momentum;
    if (totals.norm)
        totals.norm = std::sqrt(weighted.norm.value()) / scale;
    return totals;
}

std::optional<CellInspection> HeterogeneousFields::inspect(CellId cell) const {
    std::optional<CellInspection> found = plain_->inspect(cell);
    if (!found)
        return found;
    if (!step_)
        step_ = state_.stepFor(parameters_);
    CellInspection& seen = *found;
    const CellMedia::Block& medium = media().block(cell.block);
    seen.material = medium.materialAt(cell.index);
    ShapeReader shapes(grid());
    const MediumCell weights = cellAt(cell, shapes);
    seen.inMedium =
        !weights.weighsLike(MediumCell(CellMedia::plainBlock(grid(), cell.block), cell.index,
                                       shapes.at(cell), grid().stepLength(), parameters_));
    seen.theta = weights.theta();
    for (int j = 1; j <= seen.edgeCount(); ++j)
        seen.edges[j].share = weights.share(j);
    seen.rate = localRate(medium.qAt(cell.index), parameters_);
    seen.hasSource = step_->hasSource(cell);
    seen.isAbsorbing = step_->isAbsorbing(cell);
    seen.moments = momentsAt(cell);
    seen.equilibrium = {seen.moments.rho, parameters_.sJ == 0 ? seen.moments.j : Vec2{},
                        equilibriumEnergy(seen.moments.rho, parameters_)};
    Parameters local = parameters_;
    local.sE = seen.rate;
    seen.relaxed = relax(seen.moments, local);
    for (const WallTable::Edge& wall : state_.conditions().walls->edges(cell.block))
        if (wall.index == cell.index)
            seen.edges[wall.j] = {seen.edges[wall.j].direction,
                                  {},
                                  wall.kind,
                                  wall.density,
                                  step_->reflectionOf(cell.block, wall),
                                  0,
                                  weights.share(wall.j)};

    const auto collide = [&](int block, const ScratchBlock& scratch) {
        step_->addSources(block, state_.stepsTaken(), scratch.lanes);
        step_->relax(block, scratch.lanes);
    };
    const ScratchBlock own(state_.plain(), cell.block);
    const auto copyInto = [&](std::vector<double>& populations) {
        for (int j = 0; j <= seen.edgeCount(); ++j)
            populations[j] = own.lanes[j][cell.index] / state_.plain().laneUnit() /
                             grid().relativeAreas(cell.block)[cell.index];
    };
    copyInto(seen.incoming);
    collide(cell.block, own);
    copyInto(seen.outgoing);
    step_->meetWalls(cell.block, own.lanes);
    for (int j = 1; j <= seen.edgeCount(); ++j)
        if (const auto other = seen.edges[j].neighbour) {
            const ScratchBlock beyond(state_.plain(), other->block);
            collide(other->block, beyond);
            own.lanes[j][cell.index] = beyond.lanes[seen.edges[j].facing][other->index];
        }
    step_->addSources(cell.block, state_.stepsTaken() + 1, own.lanes);
    step_->absorb(cell.block, own.lanes);
    copyInto(seen.arriving);
    return found;
}

} // namespace d2t4
