#include "core/media/HeterogeneousStep.h"

#include "core/base/Parallel.h"
#include "core/model/ModelDescription.h"
#include "core/scheme/CellScheme.h"

#include <algorithm>
#include <numeric>

namespace d2t4 {

namespace {

/// Spans begin and end at multiples of this many cells, so that they are whole vectors.
constexpr int spanGroup = 8;

Range overlap(Range a, Range b) {
    return {std::max(a.first, b.first), std::min(a.end, b.end)};
}

/// How deep a coordinate lies in the layers at the two ends of an interval, from 0 to 1.
double depthIn(Interval ends, double thickness, double coordinate) {
    return std::max(0.0, 1 - std::min(coordinate - ends.low, ends.high - coordinate) / thickness);
}

} // namespace

HeterogeneousStep::HeterogeneousStep(const LaneState& state, Conditions conditions,
                                     const Parameters& parameters)
    : conditions_(std::move(conditions)), equation_{conditions_.model, parameters,
                                                    state.grid()->stepLength() / parameters.lambda},

      massPerUnit_(state.grid()->meanArea() / state.laneUnit()),
      blocks_(state.grid()->blockCount()) {
    const CellGrid& grid = *state.grid();
    const auto cells = state.fields(parameters);
    std::vector<std::pair<const SourceTerm*, double>> amplitudes;
    for (const auto& [number, term] : conditions_.sources)
        amplitudes.emplace_back(term.get(), term->strength(clamped().soundSpeed().value_or(0)) *
                                                state.laneUnit() * equation_.dt / 2);
    parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
        for (int number = first; number < end; ++number) {
            Block& block = blocks_[number];
            const CellMedia::Block& medium = conditions_.media->block(number);
            block.edges = grid.edgeCount(number);
            block.areas = grid.relativeAreas(number);
            for (std::size_t i = 0; i < block.areas.size() && medium.qs() != nullptr; ++i)
                block.rates.push_back(localRate(medium.qs()[i], parameters));
            for (const Range open : cells->openRanges(number)) {
                planSpans(number, open);
                planAbsorbers(grid, number, open);
                for (const auto& [term, amplitude] : amplitudes) {
                    const SourceTerm::Stretch& stretch = term->blocks[number];
                    const Range driven =
                        overlap(open, {stretch.first,
                                       stretch.first + static_cast<int>(stretch.values.size())});
                    if (driven.size() <= 0)
                        continue;
                    const auto values = std::span(stretch.values)
                                            .subspan(driven.first - stretch.first, driven.size());
                    block.doses.push_back(
                        {term, driven, amplitude,
                         std::inner_product(values.begin(), values.end(),
                                            block.areas.begin() + driven.first, 0.0)});
                }
            }
            for (const WallTable::Edge& edge : conditions_.walls->edges(number)) {
                const double reflection = reflectionOf(number, edge);
                const double weight = medium.materialAt(edge.index).conductivity *
                                      (parameters.alpha + 3) * std::pow(grid.stepLength(), 2) *
                                      edge.length / (16 * edge.gap);
                block.walls.push_back({edge.index, edge.j, reflection,
                                       (1 - reflection) * weight * edge.density / massPerUnit_});
            }
            block.exchangesMass =
                !block.walls.empty() || !block.doses.empty() || !block.absorbers.empty();
        }
    });
}

Equation HeterogeneousStep::clamped() const {
    Equation result = equation_;
    Parameters& p = result.parameters;
    p.alpha = std::clamp(p.alpha, stableAlpha.low, stableAlpha.high);
    p.sJ = std::clamp(p.sJ, 1e-100, stableRates.high);
    return result;
}

double HeterogeneousStep::reflectionOf(int block, const WallTable::Edge& edge) const {
    if (edge.kind != WallKind::Open || edge.admittance == 0)
        return mirrorSign(edge.kind);
    const Material material = conditions_.media->block(block).materialAt(edge.index);
    const double beta = descriptionOf(equation_).wallImpedance(clamped(), material, edge.gap);
    return 2 / (1 + edge.admittance * beta) - 1;
}

void HeterogeneousStep::planSpans(int block, Range open) {
    const CellMedia::Block& medium = conditions_.media->block(block);
    std::vector<MediumSpan>& spans = blocks_[block].spans;
    for (int first = open.first; first < open.end;) {
        const bool irregular = medium.plain[0] != nullptr;
        const int end = medium.q.empty() || irregular
                            ? open.end
                            : std::min(open.end, (first / spanGroup + 1) * spanGroup);
        MediumSpan span{{first, end},
                        1 - parameters().sJ,
                        (parameters().alpha + 3) / 4,
                        medium.qAt(first),
                        localRate(medium.qAt(first), parameters())};
        bool evenShares = !irregular;
        bool uniform = true;
        for (int i = first; i < end && !medium.q.empty(); ++i) {
            uniform = uniform && medium.q[i] == span.q;
            for (const std::vector<double>& shares : medium.shares)
                evenShares = evenShares && shares[i] == 1.0 / blocks_[block].edges;
        }
        if (!uniform || !evenShares) {
            span.qs = medium.qs();
            span.rates = blocks_[block].rates.data();
        }
        for (int j = 0; j < blocks_[block].edges && !evenShares; ++j)
            span.shares[j] = medium.sharesOf(j + 1);
        if (first > open.first && spans.back().qs == span.qs &&
            spans.back().shares == span.shares && (span.qs != nullptr || spans.back().q == span.q))
            spans.back().cells.end = end;
        else
            spans.push_back(span);
        first = end;
    }
}

void HeterogeneousStep::planAbsorbers(const CellGrid& grid, int block, Range open) {
    const double thickness = conditions_.borderThickness;
    if (thickness == 0)
        return;
    const double deepest = descriptionOf(equation_).borderDamping(clamped(), thickness);
    const Box bounds = grid.bounds();
    std::vector<Absorber>& absorbers = blocks_[block].absorbers;
    for (int index = open.first; index < open.end; ++index) {
        const Vec2 centre = grid.centre(PlacedCell::of({block, index}));
        const Vec2 depth{
            grid.periodicInX() ? depthIn({bounds.low.x, bounds.high.x}, thickness, centre.x) : 0,
            depthIn({bounds.low.y, bounds.high.y}, thickness, centre.y)};
        if (depth == Vec2{})
            continue;
        if (absorbers.empty() || absorbers.back().cells.end != index)
            absorbers.push_back({{index, index}, {}});
        ++absorbers.back().cells.end;
        const double rate = deepest * (std::pow(depth.x, 3) + std::pow(depth.y, 3));
        absorbers.back().factors.push_back(std::exp(-rate * equation_.dt));
    }
}

double HeterogeneousStep::addSources(int block, std::int64_t step,
                                     const BlockLanes<double>& g) const {
    const CellMedia::Block& medium = conditions_.media->block(block);
    const double thetaPerQ = (parameters().alpha + 3) / 4;
    const int edges = blocks_[block].edges;
    double added = 0;
    for (const Dose& dose : blocks_[block].doses) {
        const SourceTerm& term = *dose.term;
        const double time = static_cast<double>(step) * equation_.dt;
        const double factor =
            dose.amplitude * std::cos(2 * pi * term.frequency * time + term.phase);
        const SourceTerm::Stretch& stretch = term.blocks[block];
        const double* shape = stretch.values.data() + (dose.cells.first - stretch.first);
        const int count = dose.cells.size();
        added += factor * dose.total;
        if (medium.qs() == nullptr) {
            for (int j = 0; j <= edges; ++j) {
                const double share = factor * (j == 0 ? 1 - thetaPerQ : thetaPerQ / edges);
                double* lane = g[j] + dose.cells.first;
#pragma omp simd
                for (int i = 0; i < count; ++i)
                    lane[i] += share * shape[i];
            }
            continue;
        }
        for (int i = dose.cells.first; i < dose.cells.end; ++i) {
            const double mass = factor * shape[i - dose.cells.first] * blocks_[block].areas[i];
            const double moving = thetaPerQ * medium.qAt(i) * mass;
            g[0][i] += mass - moving;
            for (int j = 1; j <= edges; ++j)
                g[j][i] += medium.shareAt(i, j, edges) * moving;
        }
    }
    return massPerUnit_ * added;
}

double HeterogeneousStep::meetWalls(int block, const BlockLanes<double>& g) const {
    double gained = 0;
    for (const Wall& wall : blocks_[block].walls) {
        double& population = g[wall.j][wall.index];
        const double returned = wall.reflection * population + wall.offset;
        gained += returned - population;
        population = returned;
    }
    return massPerUnit_ * gained;
}

double HeterogeneousStep::absorb(int block, const BlockLanes<double>& g) const {
    double gained = 0;
    for (const Absorber& absorber : blocks_[block].absorbers)
        gained += kernels_.damp(g, blocks_[block].edges, absorber.cells, absorber.factors.data());
    return massPerUnit_ * gained;
}

bool HeterogeneousStep::hasSource(CellId cell) const {
    return std::ranges::any_of(blocks_[cell.block].doses, [cell](const Dose& dose) {
        const SourceTerm::Stretch& stretch = dose.term->blocks[cell.block];
        return dose.cells.contains(cell.index) && stretch.values[cell.index - stretch.first] != 0;
    });
}

bool HeterogeneousStep::isAbsorbing(CellId cell) const {
    return std::ranges::any_of(blocks_[cell.block].absorbers, [cell](const Absorber& absorber) {
        return absorber.cells.contains(cell.index);
    });
}

} // namespace d2t4
