#include "core/state/CellFields.h"

#include "core/base/Parallel.h"
#include "core/base/Scaling.h"
#include "core/state/CellState.h"

#include <utility>

namespace d2t4 {

CellFields::CellFields(const CellState& state, const Parameters& parameters)
    : state_(state), cells_(state.streaming()), parameters_(parameters) {}

Moments CellFields::momentsAt(CellId cell) const {
    return state_.schemeAt(cell, parameters_)
        .momentsOf(cells_.populationsAt(cell), grid().armsOf(cell));
}

void CellFields::readMoment(int block, Field field, std::vector<double>& values) const {
    values.resize(grid().blockSize(block));
    fillClosed(liveRanges(block), 0, values);
    const BlockLanes<const double> g = cells_.lanes(block);
    const CellMedia::Block& medium = state_.conditions().media->block(block);
    const bool needsArms = field == Field::Jx || field == Field::Jy;
    withLinkCount(cells_.linkCount(block), [&, out = values.data()](auto links) {
        const auto read = [&](Range cells, const CellScheme& scheme) {
            const auto columns =
                scheme.momentMatrix(needsArms ? grid().armsOf({block, cells.first}) : Arms());
            std::array<double, links + 1> weights{};
            for (int j = 0; j <= links; ++j)
                weights[j] = componentOf(columns[j], field);
#pragma omp simd
            for (int i = cells.first; i < cells.end; ++i) {
                double sum = weights[0] * g[0][i];
                for (int j = 1; j <= links; ++j)
                    sum += weights[j] * g[j][i];
                out[i] = sum;
            }
        };
        // Every population has the same weight in ρ, which is far quicker where the cells differ.
        const auto readDensity = [&, areas = grid().relativeAreas(block)](Range cells) {
            for (int i = cells.first; i < cells.end; ++i) {
                const double weight = 1 / (areas[i] * medium.materialAt(i).capacity);
                out[i] = weight * g[0][i];
                for (int j = 1; j <= links; ++j)
                    out[i] += weight * g[j][i];
            }
        };
        for (const Range live : liveRanges(block))
            if (field == Field::Rho && (medium.qs() != nullptr || !medium.isPlain()))
                readDensity(live);
            else
                state_.forEachStretch(block, live, parameters_, read);
    });
}

/// Half of each cell's J, and half of the mean of its neighbours'. Beyond a wall the neighbour is
/// the cell's mirror image.
BlockReader CellFields::averagedReader(Field component) const {
    using Recent = std::array<std::pair<std::optional<int>, std::vector<double>>, 32>;
    return [*this, component, recent = Recent()](int block, std::vector<double>& values) mutable {
        const auto momentaOf = [&](int wanted) -> const std::vector<double>& {
            auto& [known, momenta] = recent[wanted % recent.size()];
            if (std::exchange(known, wanted) != wanted)
                readMoment(wanted, component, momenta);
            return momenta;
        };
        values = momentaOf(block);
        for (double& value : values)
            value *= 0.5;
        const int count = grid().blockSize(block);
        const double share = 0.5 / grid().edgeCount(block);
        for (int j = 1; j <= grid().edgeCount(block); ++j)
            for (int first = 0, length = 1; first < count; first += std::exchange(length, 1))
                if (const auto other = grid().neighbourAcross({block, first}, j)) {
                    const auto beyond = std::span(momentaOf(other->block)).subspan(other->index);
                    if (grid().isRegular())
                        length = std::min(count - first, static_cast<int>(beyond.size()));
#pragma omp simd
                    for (int i = 0; i < length; ++i)
                        values[first + i] += share * beyond[i];
                }
        ShapeReader shapes(grid());
        for (const auto [index, j] : cells_.live().walls[block]) {
            const WallTable::Edge* wall = state_.conditions().walls->find({block, index}, j);
            const Vec2 image = mirroredMomentum(
                momentsAt({block, index}).j, shapes.at({block, index}).edges[j - 1].normal,
                wall != nullptr ? wall->kind : WallKind::Reflecting);
            values[index] += share * (component == Field::Jx ? image.x : image.y);
        }
        fillClosed(liveRanges(block), 0, values);
    };
}

BlockReader CellFields::reader(Field field) const {
    field = fieldOn(grid().lattice(), field);
    if (field == Field::Speed)
        return magnitudeOf(reader(Field::Jx), reader(Field::Jy));
    if (field != unaveraged(field))
        return averagedReader(unaveraged(field));
    return [*this, field](int block, std::vector<double>& values) {
        const bool isSquared = field == Field::Intensity || field == Field::TimeStep;
        readMoment(block, isSquared ? Field::Rho : field, values);
        for (std::size_t i = 0; isSquared && i < values.size(); ++i)
            values[i] *= values[i];
    };
}

std::vector<double> CellFields::values(Field field) const {
    const BlockReader read = reader(field);
    std::vector<double> all, inBlock;
    all.reserve(liveCount());
    for (int block = 0; block < grid().blockCount(); ++block) {
        read(block, inBlock);
        for (const Range live : liveRanges(block))
            all.insert(all.end(), inBlock.begin() + live.first, inBlock.begin() + live.end);
    }
    return all;
}

Totals CellFields::sumsOf(int block, double scale) const {
    const BlockLanes<const double> g = cells_.lanes(block);
    Totals sums;
    double squared = 0;
    withLinkCount(cells_.linkCount(block), [&](auto links) {
        const auto add = [&](Range cells, const CellScheme& scheme) {
            std::array<double, links + 1> masses{}, squares{};
            double absolute = 0;
            for (int i = cells.first; i < cells.end; ++i) {
                double own = 0;
                for (int j = 0; j <= links; ++j) {
                    own += g[j][i];
                    masses[j] += g[j][i];
                    squares[j] += (scale * g[j][i]) * (scale * g[j][i]);
                }
                absolute += std::abs(own);
            }
            // The moments are linear, so those of the sums are the sums of the cells' own.
            const auto columns = scheme.momentMatrix(grid().armsOf({block, cells.first}));
            for (int j = 0; j <= links; ++j) {
                sums.mass += masses[j];
                sums.momentum = sums.momentum + scheme.area * masses[j] * columns[j].j;
                squared += squares[j] / scheme.equilibrium(j);
            }
            sums.absoluteMass += absolute;
        };
        for (const Range live : liveRanges(block))
            state_.forEachStretch(block, live, parameters_, add);
    });
    sums.norm = squared;
    return sums;
}

Totals CellFields::totals() const {
    const auto scaledTotals = [this](double scale) {
        std::vector<Totals> parts(grid().blockCount());
        parallelFor(grid().blockCount(), liveCount(), [&](int first, int end) {
            for (int block = first; block < end; ++block)
                parts[block] = sumsOf(block, scale);
        });
        const double area = grid().meanArea();
        Totals totals;
        double squared = 0;
        for (const Totals& part : parts) {
            totals.mass += area * part.mass;
            totals.absoluteMass += area * part.absoluteMass;
            totals.momentum = totals.momentum + area * part.momentum;
            squared += area * part.norm.value_or(0);
        }
        if (parameters_.alpha > stableAlpha.low && parameters_.alpha < stableAlpha.high)
            totals.norm = std::sqrt(squared) / scale;
        return totals;
    };
    const Totals totals = scaledTotals(1);
    const double scale =
        totals.norm.value_or(1) > 1e-125 ? 1 : squaringScale(state_.largestPopulation());
    return scale == 1 ? totals : scaledTotals(scale);
}

ExactField::ExactField(const CellGrid& grid, const Waves& waves, const Equation& equation,
                       Field field) {
    const auto samplerOf = [&](Field linear) {
        const Series series = exactField(waves, equation, linear);
        bound += series.bound();
        return grid.sampler(series);
    };
    if (field != Field::Speed) {
        read = samplerOf(field);
        return;
    }
    BlockReader x = samplerOf(Field::Jx);
    read = magnitudeOf(std::move(x), samplerOf(Field::Jy));
}

void fillClosed(std::span<const Range> open, double value, std::vector<double>& values) {
    auto closed = values.begin();
    for (const Range range : open) {
        std::fill(closed, values.begin() + range.first, value);
        closed = values.begin() + range.end;
    }
    std::fill(closed, values.end(), value);
}

BlockReader magnitudeOf(BlockReader x, BlockReader y) {
    return [x = std::move(x), y = std::move(y),
            second = std::vector<double>()](int block, std::vector<double>& values) mutable {
        x(block, values);
        y(block, second);
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = length({values[i], second[i]});
    };
}

} // namespace d2t4
