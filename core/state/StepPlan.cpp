#include "core/state/StepPlan.h"

#include "core/base/Parallel.h"
#include "core/model/ModelDescription.h"

#include <numeric>

namespace d2t4 {

namespace {

/// Spans begin and end at multiples of this many cells, so that they are whole vectors.
constexpr int spanGroup = 8;

/// How deep a coordinate lies in the layers at the two ends of an interval, from 0 to 1.
double depthIn(Interval ends, double thickness, double coordinate) {
    return std::max(0.0, 1 - std::min(coordinate - ends.low, ends.high - coordinate) / thickness);
}

} // namespace

StepPlan::StepPlan(const Streaming& cells, Conditions conditions, const Parameters& parameters)
    : conditions_(std::move(conditions)), equation_{conditions_.model, parameters,
                                                    cells.grid()->stepLength() / parameters.lambda},
      stable_(equation_), meanArea_(cells.grid()->meanArea()), blocks_(cells.grid()->blockCount()) {
    stable_.parameters.alpha = std::clamp(parameters.alpha, stableAlpha.low, stableAlpha.high);
    stable_.parameters.sJ = std::clamp(parameters.sJ, 1e-100, stableRates.high);
    const CellGrid& grid = *cells.grid();
    parallelFor(grid.blockCount(), grid.cellCount(), [&](int first, int end) {
        for (int number = first; number < end; ++number) {
            Block& block = blocks_[number];
            block.links = cells.linkCount(number);
            block.areas = grid.relativeAreas(number);
            if (const double* qs = conditions_.media->block(number).qs())
                for (const double q : std::span(qs, block.areas.size())) {
                    const Relaxation rates(parameters, q);
                    block.gains.push_back(rates.gain);
                    block.losses.push_back(rates.loss);
                }
            for (const Range live : cells.live().ranges[number]) {
                planSpans(number, live);
                planDoses(number, live);
                planAbsorbers(grid, number, live);
            }
            planWalls(number);
            block.exchangesMass =
                !block.walls.empty() || !block.doses.empty() || !block.absorbers.empty();
        }
    });
}

/// Cuts the cells into spans, so that only those in which the medium varies read weights.
void StepPlan::planSpans(int block, Range live) {
    using enum CellSpan::Varying;
    const CellMedia::Block& medium = conditions_.media->block(block);
    Block& own = blocks_[block];
    const bool isMesh = medium.plain[0] != nullptr;
    for (int first = live.first, end = 0; first < live.end; first = end) {
        end = medium.q.empty() || isMesh ? live.end
                                         : std::min(live.end, (first / spanGroup + 1) * spanGroup);
        CellSpan::Varying varying = isMesh ? RatesAndShares : Nothing;
        for (int i = first; i < end && !medium.q.empty() && !isMesh; ++i) {
            varying = std::max(varying, medium.q[i] != medium.q[first] ? Rates : Nothing);
            for (const std::vector<double>& shares : medium.shares)
                varying = shares[i] != 1.0 / own.links ? RatesAndShares : varying;
        }
        if (first > live.first && own.spans.back().varying == varying &&
            (varying != Nothing || medium.qAt(first - 1) == medium.qAt(first))) {
            own.spans.back().cells.end = end;
            continue;
        }
        CellSpan span{{first, end},     Relaxation(parameters(), medium.qAt(first)),
                      varying,          instructions_.kernelFor(own.links, varying),
                      own.gains.data(), own.losses.data()};
        for (int j = 1; j <= own.links; ++j)
            span.shares[j] = medium.sharesOf(j);
        own.spans.push_back(span);
    }
}

void StepPlan::planDoses(int block, Range live) {
    const CellMedia::Block& medium = conditions_.media->block(block);
    Block& own = blocks_[block];
    for (const auto& [id, term] : conditions_.sources) {
        const SourceTerm::Stretch& stretch = term->blocks[block];
        const Range cells{
            std::max(live.first, stretch.first),
            std::min(live.end, stretch.first + static_cast<int>(stretch.values.size()))};
        if (cells.size() <= 0)
            continue;
        const double* shape = stretch.values.data() + (cells.first - stretch.first);
        Dose dose{
            term.get(), cells, shape,
            term->strength(stable_.soundSpeed().value_or(0)) * equation_.dt / 2,
            std::inner_product(shape, shape + cells.size(), own.areas.begin() + cells.first, 0.0)};
        CellScheme scheme(own.links, parameters());
        if (medium.qs() != nullptr)
            dose.gains.resize(static_cast<std::size_t>(cells.size()) * (own.links + 1));
        for (int i = 0; i < cells.size() && !dose.gains.empty(); ++i) {
            medium.weigh(cells.first + i, scheme);
            scheme.area = own.areas[cells.first + i] / scheme.capacity; // It adds mass, not ρ.
            for (int j = 0; j <= own.links; ++j)
                dose.gains[j * cells.size() + i] = shape[i] * scheme.equilibrium(j);
        }
        own.doses.push_back(std::move(dose));
    }
}

void StepPlan::planAbsorbers(const CellGrid& grid, int block, Range live) {
    const double thickness = conditions_.borderThickness;
    if (thickness == 0)
        return;
    const double deepest = descriptionOf(equation_).borderDamping(stable_, thickness);
    const Box bounds = grid.bounds();
    std::vector<Absorber>& absorbers = blocks_[block].absorbers;
    for (int index = live.first; index < live.end; ++index) {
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

void StepPlan::planWalls(int block) {
    const CellMedia::Block& medium = conditions_.media->block(block);
    Block& own = blocks_[block];
    CellScheme scheme(own.links, parameters());
    for (const WallTable::Edge& edge : conditions_.walls->edges(block)) {
        double reflection = mirrorSign(edge.kind);
        if (edge.kind == WallKind::Open && edge.admittance != 0) {
            const double impedance = descriptionOf(equation_).wallImpedance(
                stable_, medium.materialAt(edge.index), edge.gap);
            reflection = 2 / (1 + edge.admittance * impedance) - 1;
        }
        medium.weigh(edge.index, scheme);
        scheme.area = own.areas[edge.index];
        own.walls.push_back(
            {{edge.index, edge.j}, {reflection, scheme.equilibrium(edge.j) * edge.density}});
    }
}

double StepPlan::strengthOf(const Dose& dose, std::int64_t step) const {
    const double time = static_cast<double>(step) * equation_.dt;
    return dose.amplitude * std::cos(2 * pi * dose.term->frequency * time + dose.term->phase);
}

double StepPlan::addSources(int block, std::int64_t step, const BlockLanes<double>& g) const {
    const Block& own = blocks_[block];
    double added = 0;
    for (const Dose& dose : own.doses) {
        const double strength = strengthOf(dose, step);
        added += strength * dose.total;
        const CellScheme plain(own.links, parameters());
        const int count = dose.cells.size();
        for (int j = 0; j <= own.links; ++j) {
            const double factor = dose.gains.empty() ? strength * plain.equilibrium(j) : strength;
            const double* gains = dose.gains.empty() ? dose.shape : &dose.gains[j * count];
            double* lane = g[j] + dose.cells.first;
#pragma omp simd
            for (int i = 0; i < count; ++i)
                lane[i] += factor * gains[i];
        }
    }
    return meanArea_ * added;
}

double StepPlan::meetWalls(int block, const BlockLanes<double>& g) const {
    double gained = 0;
    for (const auto& [link, returned] : blocks_[block].walls) {
        double& population = g[link.j][link.index];
        const double sent = std::exchange(population, returned(population));
        gained += population - sent;
    }
    return meanArea_ * gained;
}

double StepPlan::absorb(int block, const BlockLanes<double>& g) const {
    double gained = 0;
    for (const auto& [cells, factors] : blocks_[block].absorbers)
        for (int j = 0; j <= blocks_[block].links; ++j)
            gained += instructions_.scale(g[j] + cells.first, factors.data(), cells.size());
    return meanArea_ * gained;
}

std::optional<double> StepPlan::sourceAt(CellId cell, std::int64_t step) const {
    std::optional<double> sum;
    for (const Dose& dose : blocks_[cell.block].doses)
        if (const int i = cell.index - dose.cells.first;
            dose.cells.contains(cell.index) && dose.shape[i] != 0)
            sum = sum.value_or(0) + strengthOf(dose, step) * dose.shape[i];
    return sum;
}

WallReturn StepPlan::returnAt(CellId cell, int j) const {
    for (const auto& [link, returned] : blocks_[cell.block].walls)
        if (link.index == cell.index && link.j == j)
            return returned;
    return {1, 0};
}

std::optional<double> StepPlan::absorptionAt(CellId cell) const {
    for (const auto& [cells, factors] : blocks_[cell.block].absorbers)
        if (cells.contains(cell.index))
            return factors[cell.index - cells.first];
    return std::nullopt;
}

} // namespace d2t4
