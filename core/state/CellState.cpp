#include "core/state/CellState.h"

#include "core/base/Parallel.h"

#include <numeric>

namespace d2t4 {

namespace {

/// The end of a step waits for the start of the next, when the block is in the cache again.
class PlannedCollision final : public BlockCollision {
public:
    PlannedCollision(const StepPlan& plan, std::int64_t firstStep, std::vector<MassFlows>& flows)
        : plan_(plan), firstStep_(firstStep), flows_(flows) {}

    void collide(int block, std::int64_t step, const BlockLanes<double>& g) override {
        if (plan_.exchangesMass(block))
            collideAndExchange(block, step, g);
        else
            plan_.collide(block, g);
    }

    /// Ends the step that leads to `step`.
    void arrive(int block, std::int64_t step, const BlockLanes<double>& g) {
        flows_[block].fromSources += plan_.addSources(block, firstStep_ + step, g);
        flows_[block].throughWalls += plan_.absorb(block, g);
    }

private:
    [[gnu::noinline]] void collideAndExchange(int block, std::int64_t step,
                                              const BlockLanes<double>& g) {
        if (step > 0)
            arrive(block, step, g);
        flows_[block].fromSources += plan_.addSources(block, firstStep_ + step, g);
        plan_.collide(block, g);
        flows_[block].throughWalls += plan_.meetWalls(block, g);
    }

    const StepPlan& plan_;
    std::int64_t firstStep_;
    std::vector<MassFlows>& flows_;
};

double sumOf(const CellPopulations& g) {
    return std::accumulate(g.begin(), g.end(), 0.0);
}

} // namespace

CellState::CellState(std::unique_ptr<Streaming> streaming, WallTable::Rules walls, Model model,
                     double borderThickness)
    : streaming_(std::move(streaming)), conditions_{model, borderThickness,
                                                    std::make_shared<const CellMedia>(grid()),
                                                    std::make_shared<const WallTable>(
                                                        *streaming_, std::move(walls))},
      flows_(grid().blockCount()) {}

CellState::CellState(const CellState& other)
    : streaming_(other.streaming_->clone()), conditions_(other.conditions_), step_(other.step_),
      flows_(other.flows_), plan_(other.plan_) {}

MassFlows CellState::massFlows() const {
    MassFlows sum;
    for (const MassFlows& flows : flows_)
        sum = {sum.fromSources + flows.fromSources, sum.throughWalls + flows.throughWalls};
    return sum;
}

double CellState::largestPopulation() const {
    std::vector<double> largest(grid().blockCount());
    parallelFor(grid().blockCount(), grid().cellCount(), [&](int first, int end) {
        for (int block = first; block < end; ++block) {
            const double* areas = grid().relativeAreas(block).data();
            const BlockLanes<const double> g = streaming().lanes(block);
            largest[block] = withLinkCount(streaming_->linkCount(block), [&](auto links) {
                double top = 0;
                for (const Range live : streaming_->live().ranges[block]) {
#pragma omp simd reduction(max : top)
                    for (int i = live.first; i < live.end; ++i) {
                        double own = 0;
                        for (int j = 0; j <= links; ++j)
                            own = std::max(own, std::abs(g[j][i]));
                        top = std::max(top, own / areas[i]);
                    }
                }
                return top;
            });
        }
    });
    return std::ranges::max(largest) / conditions_.media->extremes().capacity;
}

CellScheme CellState::schemeAt(CellId cell, const Parameters& parameters) const {
    CellScheme scheme(streaming_->linkCount(cell.block), parameters);
    conditions_.media->block(cell.block).weigh(cell.index, scheme);
    scheme.area = grid().relativeAreas(cell.block)[cell.index];
    return scheme;
}

std::shared_ptr<const StepPlan> CellState::planFor(const Parameters& parameters) const {
    return plan_ && plan_->parameters() == parameters
               ? plan_
               : std::make_shared<const StepPlan>(*streaming_, conditions_, parameters);
}

void CellState::step(const Parameters& parameters, std::int64_t steps) {
    if (steps <= 0)
        return;
    plan_ = planFor(parameters);
    PlannedCollision collision(*plan_, step_, flows_);
    streaming_->step(collision, steps);
    if (!conditions_.sources.empty() || conditions_.borderThickness > 0)
        parallelFor(grid().blockCount(), grid().cellCount(), [&](int first, int end) {
            for (int block = first; block < end; ++block)
                collision.arrive(block, steps, streaming_->lanes(block));
        });
    step_ += steps;
}

void CellState::addMoment(int block, Field field, std::span<const double> values,
                          const Parameters& parameters) {
    ShapeReader shapes(grid());
    const BlockLanes<double> g = streaming_->lanes(block);
    const Range all{0, static_cast<int>(values.size())};
    forEachStretch(block, all, parameters, [&](Range cells, const CellScheme& scheme) {
        const CellPopulations unit = scheme.incoming(
            unitMoment(field, parameters), shapes.at({block, cells.first}), grid().stepLength());
        for (int j = 0; j <= scheme.links; ++j) {
#pragma omp simd
            for (int i = cells.first; i < cells.end; ++i)
                g[j][i] += unit[j] * values[i];
        }
    });
}

void CellState::setSource(int number, std::shared_ptr<const SourceTerm> term) {
    if (term)
        conditions_.sources[number] = std::move(term);
    else
        conditions_.sources.erase(number);
    plan_.reset();
}

double CellState::fill(const std::vector<std::vector<CellMedia::Fill>>& fills,
                       const Parameters& parameters) {
    return changeMedia(conditions_.media->painted(*streaming_, fills), parameters);
}

double CellState::changeMedia(CellMedia media, const Parameters& parameters) {
    const auto before =
        std::exchange(conditions_.media, std::make_shared<const CellMedia>(std::move(media)));
    plan_.reset();
    ShapeReader shapes(grid());
    double gained = 0;
    for (int block = 0; block < grid().blockCount(); ++block) {
        if (&before->block(block) == &conditions_.media->block(block))
            continue;
        const BlockLanes<double> lanes = streaming_->lanes(block);
        for (CellId cell{block, 0}; cell.index < grid().blockSize(block); ++cell.index) {
            const CellScheme is = schemeAt(cell, parameters);
            CellScheme was(is.links, parameters);
            was.area = is.area;
            before->block(block).weigh(cell.index, was);
            if (is == was)
                continue;
            const CellPopulations old = streaming_->populationsAt(cell);
            Moments moments = was.momentsOf(old, grid().armsOf(cell));
            moments.e = equilibriumEnergy(moments.rho, parameters);
            const CellPopulations g = is.incoming(moments, shapes.at(cell), grid().stepLength());
            for (int j = 0; j <= is.links; ++j)
                lanes[j][cell.index] = g[j];
            gained += streaming_->live().contains(cell) ? sumOf(g) - sumOf(old) : 0;
        }
    }
    return gained * grid().meanArea();
}

void CellState::setRule(std::span<const Stroke> strokes, const WallRule& rule) {
    conditions_.walls =
        std::make_shared<const WallTable>(conditions_.walls->withRule(*streaming_, strokes, rule));
    plan_.reset();
}

double CellState::paint(const Stroke& stroke, Uncovered uncovered, const Parameters& parameters) {
    const LiveCells before(streaming_->live().ranges);
    streaming_->setLive(before.after(stroke, grid()));
    try {
        conditions_.walls =
            std::make_shared<const WallTable>(conditions_.walls->afterStroke(*streaming_, stroke));
    } catch (...) {
        streaming_->setLive(before.ranges);
        throw;
    }
    const LiveCells& now = streaming_->live();
    std::vector<int> changed;
    double gained = 0;
    for (int block = 0; block < grid().blockCount(); ++block) {
        if (before.ranges[block] == now.ranges[block])
            continue;
        changed.push_back(block);
        for (CellId cell{block, 0}; cell.index < grid().blockSize(block); ++cell.index) {
            const bool isLive = now.contains(cell);
            if (isLive == before.contains(cell))
                continue;
            for (int j = 0;
                 j <= streaming_->linkCount(block) && isLive && uncovered == Uncovered::Empty; ++j)
                streaming_->lanes(block)[j][cell.index] = 0;
            gained += (isLive ? 1 : -1) * sumOf(streaming_->populationsAt(cell));
        }
    }
    return gained * grid().meanArea() +
           changeMedia(conditions_.media->afterWalls(*streaming_, changed), parameters);
}

} // namespace d2t4
