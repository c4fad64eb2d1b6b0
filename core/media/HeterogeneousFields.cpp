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
    : state_(state), parameters_(parameters),
      plain_(state.plain().fields(parameters)), normals_{normalsIn(plain_->grid(), 0),
                                                         normalsIn(plain_->grid(), 1)} {}

MediumCell HeterogeneousFields::cellAt(CellId cell) const {
    return {media().block(cell.block), cell.index, normals_[cell.block % 2], parameters_};
}

Moments HeterogeneousFields::momentsAt(CellId cell) const {
    return cellAt(cell).momentsOf(state_.populationsAt(cell));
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
                   : averagedReader(unaveraged(field));
    return [*this, field, read = plain_->reader(field)](int block, std::vector<double>& values) {
        read(block, values);
        const CellMedia::Block& medium = media().block(block);
        if (field == Field::Rho)
            for (std::size_t i = 0; i < medium.materials.size(); ++i)
                values[i] /= medium.materials[i].capacity;
        else if (field == Field::E ? !medium.isPlain() : !medium.shares.empty())
            for (const Range open : openRanges(block))
                for (int i = open.first; i < open.end; ++i)
                    values[i] = componentOf(momentsAt({block, i}), field);
    };
}

/// As FieldReader does it, but cell by cell.
BlockReader HeterogeneousFields::averagedReader(Field component) const {
    return [*this, component](int block, std::vector<double>& values) {
        values.assign(grid().relativeAreas(block).size(), 0.0);
        const auto add = [&](int index, double weight, Vec2 j) {
            values[index] += weight * componentOf({0, j, 0}, component);
        };
        const auto image = [](Vec2 j, Vec2 normal) { return j - 2 * dot(j, normal) * normal; };
        for (const Range open : openRanges(block))
            for (int i = open.first; i < open.end; ++i) {
                const Vec2 own = momentsAt({block, i}).j;
                add(i, 0.5, own);
                for (const CellNeighbour& beyond : grid().neighbours({block, i}))
                    add(i, 1.0 / 6,
                        beyond.cell && isOpen(*beyond.cell) ? momentsAt(*beyond.cell).j
                                                            : image(own, beyond.direction));
            }
        // The flux goes on through a wall that lets mass pass.
        for (const WallTable::Edge& wall : state_.conditions().walls->edges(block)) {
            const Vec2 own = momentsAt({block, wall.index}).j;
            const Vec2 mirrored = image(own, normals_[block % 2][wall.j - 1]);
            add(wall.index, 1.0 / 6,
                (wall.kind == WallKind::Fixed ? -1 * mirrored : own) - mirrored);
        }
    };
}

Totals HeterogeneousFields::weightedSums(double scale) const {
    const auto size = static_cast<int>(normals_[0].size()) + 1;
    const double unit = state_.plain().laneUnit();
    std::vector<Totals> parts(grid().blockCount());
    parallelFor(grid().blockCount(), openCount(), [&](int first, int end) {
        for (int block = first; block < end; ++block) {
            const CellMedia::Block& medium = media().block(block);
            const BlockLanes<const double> g = state_.plain().lanes(block);
            double squared = 0;
            for (const Range open : openRanges(block))
                // One stretch of equal cells at a time, which spares most of the divisions.
                for (int from = open.first, to = from + 1; from < open.end; from = to++) {
                    while (to < open.end && medium.shares.empty() &&
                           medium.materialAt(to) == medium.materialAt(from))
                        ++to;
                    const MediumCell cell = cellAt({block, from});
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
                        squared += squares / (unit * unit * cell.equilibrium(j));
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
    seen.inMedium = !cellAt(cell).weighsLike(MediumCell({}, 0, normals_[0], parameters_));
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
                                  step_->reflectionOf(cell.block, wall)};

    const auto collide = [&](int block, const ScratchBlock& scratch) {
        step_->addSources(block, state_.stepsTaken(), scratch.lanes);
        step_->relax(block, scratch.lanes);
    };
    const ScratchBlock own(state_.plain(), cell.block);
    const auto copyInto = [&](std::vector<double>& populations) {
        for (int j = 0; j <= seen.edgeCount(); ++j)
            populations[j] = own.lanes[j][cell.index] / state_.plain().laneUnit();
    };
    copyInto(seen.incoming);
    collide(cell.block, own);
    copyInto(seen.outgoing);
    step_->meetWalls(cell.block, own.lanes);
    for (int j = 1; j <= seen.edgeCount(); ++j)
        if (const auto other = seen.edges[j].neighbour) {
            const ScratchBlock beyond(state_.plain(), other->block);
            collide(other->block, beyond);
            const int facing =
                seen.lattice == Lattice::Triangles ? j : facingEdge(j, seen.edgeCount());
            own.lanes[j][cell.index] = beyond.lanes[facing][other->index];
        }
    step_->addSources(cell.block, state_.stepsTaken() + 1, own.lanes);
    step_->absorb(cell.block, own.lanes);
    copyInto(seen.arriving);
    return found;
}

} // namespace d2t4
