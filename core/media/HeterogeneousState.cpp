#include "core/media/HeterogeneousState.h"

#include "core/base/Parallel.h"
#include "core/media/HeterogeneousFields.h"

#include <utility>

namespace d2t4 {

namespace {

std::unique_ptr<LaneState> copyOf(const LaneState& state) {
    return std::unique_ptr<LaneState>(static_cast<LaneState*>(state.clone().release()));
}

/// What follows a step's streaming waits for the next collision, when the block is in the cache.
class HeterogeneousCollision final : public BlockCollision {
public:
    HeterogeneousCollision(const HeterogeneousStep& parts, std::int64_t firstStep,
                           std::vector<MassFlows>& flows)
        : parts_(parts), firstStep_(firstStep), flows_(flows) {}

    void collide(int block, std::int64_t step, const BlockLanes<double>& g) override {
        if (!parts_.exchangesMass(block)) {
            parts_.relax(block, g);
            return;
        }
        if (step > 0)
            arrive(block, step, g);
        flows_[block].fromSources += parts_.addSources(block, firstStep_ + step, g);
        parts_.relax(block, g);
        flows_[block].throughWalls += parts_.meetWalls(block, g);
    }

    /// Ends the step that leads to `step`.
    void arrive(int block, std::int64_t step, const BlockLanes<double>& g) {
        flows_[block].fromSources += parts_.addSources(block, firstStep_ + step, g);
        flows_[block].throughWalls += parts_.absorb(block, g);
    }

private:
    const HeterogeneousStep& parts_;
    std::int64_t firstStep_;
    std::vector<MassFlows>& flows_;
};

} // namespace

HeterogeneousState::HeterogeneousState(std::unique_ptr<CellState>& plain, std::int64_t step,
                                       Model model, WallTable walls, double borderThickness)
    : grid_(*plain->grid()), conditions_{model,
                                         borderThickness,
                                         std::make_shared<const CellMedia>(grid_),
                                         std::make_shared<const WallTable>(std::move(walls)),
                                         {}},
      step_(step), flows_(grid_.blockCount()) {
    static_cast<LaneState&>(*plain).setWalls({});
    plain_.reset(static_cast<LaneState*>(plain.release()));
}

HeterogeneousState::HeterogeneousState(const HeterogeneousState& other)
    : CellState(other), plain_(copyOf(*other.plain_)), grid_(other.grid_),
      conditions_(other.conditions_), step_(other.step_), flows_(other.flows_),
      planned_(other.planned_) {}

std::unique_ptr<const CellFields> HeterogeneousState::fields(const Parameters& parameters) const {
    return std::make_unique<const HeterogeneousFields>(*this, parameters);
}

double HeterogeneousState::largestPopulation() const {
    return plain_->largestPopulation() / conditions_.media->extremes().capacity;
}

MassFlows HeterogeneousState::massFlows() const {
    MassFlows sum;
    for (const MassFlows& flows : flows_)
        sum = {sum.fromSources + flows.fromSources, sum.throughWalls + flows.throughWalls};
    return sum;
}

CellPopulations HeterogeneousState::populationsAt(CellId cell) const {
    const BlockLanes<const double> lanes = plain().lanes(cell.block);
    const double unit = plain_->laneUnit() * grid_.relativeAreas(cell.block)[cell.index];
    CellPopulations g{};
    for (int j = 0, edges = grid_.edgeCount(cell.block); j <= edges; ++j)
        g[j] = lanes[j][cell.index] / unit;
    return g;
}

std::shared_ptr<const HeterogeneousStep>
HeterogeneousState::stepFor(const Parameters& parameters) const {
    if (planned_ && planned_->parameters() == parameters)
        return planned_;
    return std::make_shared<const HeterogeneousStep>(*plain_, conditions_, parameters);
}

void HeterogeneousState::step(const Parameters& parameters, std::int64_t steps) {
    if (steps <= 0)
        return;
    planned_ = stepFor(parameters);
    HeterogeneousCollision collision(*planned_, step_, flows_);
    plain_->stepWith(collision, steps);
    parallelFor(grid()->blockCount(), openCount(), [&](int first, int end) {
        for (int block = first; block < end; ++block)
            if (planned_->exchangesMass(block))
                collision.arrive(block, steps, plain_->lanes(block));
    });
    step_ += steps;
}

void HeterogeneousState::addMoment(int block, Field field, std::span<const double> values,
                                   const Parameters& parameters) {
    const CellMedia::Block& medium = conditions_.media->block(block);
    if (medium.isPlain())
        plain_->addMoment(block, field, values, parameters);
    else
        addMomentInMedium(*plain_, medium, block, field, values, parameters);
}

void HeterogeneousState::setSource(int number, std::shared_ptr<const SourceTerm> term) {
    if (term)
        conditions_.sources[number] = std::move(term);
    else
        conditions_.sources.erase(number);
    planned_.reset();
}

double HeterogeneousState::fill(const std::vector<std::vector<CellMedia::Fill>>& fills,
                                const Parameters& parameters) {
    return changeMedia(conditions_.media->painted(*plain_->fields(parameters), fills), parameters);
}

double HeterogeneousState::changeMedia(CellMedia media, const Parameters& parameters) {
    const auto next = std::make_shared<const CellMedia>(std::move(media));
    const auto before = std::exchange(conditions_.media, next);
    planned_.reset();
    const auto cells = plain_->fields(parameters);
    double gained = 0;
    for (int block = 0; block < grid()->blockCount(); ++block) {
        if (&before->block(block) == &next->block(block))
            continue;
        ShapeReader shapes(grid_);
        const std::span<const double> areas = grid_.relativeAreas(block);
        const BlockLanes<double> lanes = plain_->lanes(block);

        for (CellId cell{block, 0}; cell.index < std::ssize(areas); ++cell.index) {
            const CellShape& shape = shapes.at(cell);
            const MediumCell was(before->block(block), cell.index, shape, grid_.stepLength(),
                                 parameters);
            const MediumCell is(next->block(block), cell.index, shape, grid_.stepLength(),
                                parameters);
            if (is.weighsLike(was))
                continue;
            const CellPopulations old = populationsAt(cell);
            const Moments moments = was.momentsOf(old);
            const CellPopulations g =
                is.incoming({moments.rho, moments.j, equilibriumEnergy(moments.rho, parameters)});
            const bool open = cells->isOpen(cell);
            for (int j = 0; j <= std::ssize(shape.edges); ++j) {
                lanes[j][cell.index] = plain_->laneUnit() * areas[cell.index] * g[j];
                gained += open ? areas[cell.index] * (g[j] - old[j]) : 0;
            }
        }
    }
    return gained * grid()->meanArea();
}

void HeterogeneousState::setRule(std::span<const Stroke> strokes, const WallCondition& rule) {
    conditions_.walls =
        std::make_shared<const WallTable>(conditions_.walls->withRule(*plain_, strokes, rule));
    planned_.reset();
}

double HeterogeneousState::paint(const Stroke& stroke, const WallRule&, Uncovered uncovered,
                                 const Parameters& parameters) {
    // A formula may prove not to be finite on the new wall, and then nothing must have changed.
    std::unique_ptr<LaneState> trial = conditions_.walls->hasFormulas() ? copyOf(*plain_) : nullptr;
    LaneState& painted = trial ? *trial : *plain_;
    const double gained = painted.paint(stroke, {}, uncovered, parameters);
    conditions_.walls =
        std::make_shared<const WallTable>(conditions_.walls->afterStroke(painted, stroke));
    if (trial)
        plain_ = std::move(trial);
    std::vector<int> changed;
    for (int block = 0; block < grid()->blockCount(); ++block)
        if (!grid()->cellsUnder(stroke, block).empty())
            changed.push_back(block);
    return gained + changeMedia(conditions_.media->afterWalls(*plain_->fields(parameters), changed),
                                parameters);
}

} // namespace d2t4
