#include "core/case/DrawnWalls.h"
#include "core/case/MediumFills.h"
#include "core/exact/Transform.h"
#include "core/media/HeterogeneousState.h"
#include "core/run/Intensity.h"
#include "core/run/Run.h"
#include "core/settings/DomainShape.h"
#include "core/settings/FormulaSettings.h"
#include "core/settings/WallRules.h"
#include "core/setup/SourceTerms.h"

#include <algorithm>
#include <mutex>

namespace d2t4 {

// The parts of a run that deal with media, sources, and walls that are open or differ.

namespace {

/// The number of the forcing among a state's sources.
constexpr int forcingNumber = 0;

/// A feature of the forcing may have slipped between the points of its transform.
double largestGap(const SourceTerm& term, const Series& series, const CellGrid& grid) {
    const BlockReader read = grid.sampler(series);
    std::vector<double> gaps;
    double largest = 0;
    for (int block = 0; block < grid.blockCount(); ++block) {
        read(block, gaps);
        const SourceTerm::Stretch& stretch = term.blocks[block];
        for (std::size_t i = 0; i < stretch.values.size(); ++i)
            gaps[stretch.first + i] -= stretch.values[i];
        for (const double gap : gaps)
            largest = std::max(largest, std::abs(gap));
    }
    return largest;
}

} // namespace

struct Run::IntensityCache {
    std::once_flag once;
    Intensity value;
};

const HeterogeneousState* Run::heterogeneous() const {
    return dynamic_cast<const HeterogeneousState*>(&*state_);
}

HeterogeneousState& Run::makeHeterogeneous(std::optional<NoReference> reason) {
    if (heterogeneous() == nullptr) {
        const Settings& settings = case_->settings;
        WallTable walls(static_cast<const LaneState&>(*state_), wallRulesOf(settings, *grid()));
        const double through = step_ > 0 ? massThroughWalls(fields()->totals()) : 0;
        state_ = OwnedState(std::make_unique<HeterogeneousState>(
            state_.owner(), step_, settings.model(), std::move(walls),
            settings.number(Key::OpenBorders)));
        massThroughPlain_ = through;
    }
    if (reason) {
        reference_.add(time(), *reason);
        gauge_.reset();
    }
    return static_cast<HeterogeneousState&>(*state_);
}

void Run::applyConditions(const Progress& progress) {
    const Settings& settings = case_->settings;
    if (!settings.boundaries().empty() || settings.walls() == WallKind::Open) {
        const WallTable::Rules rules = wallRulesOf(settings, *grid());
        const bool hasModes =
            std::ranges::all_of(
                rules.domain,
                [&](const auto& own) { return !own || own->kind == settings.walls(); }) &&
            (settings.walls() != WallKind::Open || settings.domain() == Domain::Rectangle);
        try {
            makeHeterogeneous(hasModes ? std::nullopt : std::optional(NoReference::WallRules));
        } catch (const InputError& error) {
            throw SettingError(Key::WallValue, error.what());
        }
        if (state_->wallDensities() != Interval())
            reference_.add(0, NoReference::WallValue);
    }
    if (settings.number(Key::OpenBorders) > 0)
        makeHeterogeneous(NoReference::OpenBorders);
    if (hasMedium(settings))
        makeHeterogeneous(NoReference::Medium)
            .fill(fillsOf(settings, *grid(), progress), parameters());
    if (differsFromDefault(settings, Key::Forcing))
        applyForcing();
    noteWallDensities();
    if (!conservesMass(settings.walls()))
        startMass_ = fields()->totals().mass;
}

void Run::applyForcing() {
    const Settings& settings = case_->settings;
    const auto term = std::make_shared<const SourceTerm>(forcingOf(settings, *grid()));
    noteSource(*term, false);
    makeHeterogeneous({}).setSource(forcingNumber, term);
    gauge_.reset();
    if (settings.domain() != Domain::Rectangle)
        reference_.add(0, NoReference::ForcingBetweenWalls);
    if (!std::holds_alternative<Waves>(exact()))
        return;
    const auto transform =
        transformOf({settings.formula(Key::Forcing), "0", "0"}, settings.width());
    const double tolerance = referenceTolerance(grid()->side());
    if (transform->roughness > tolerance ||
        largestGap(*term, transform->waves.component(Field::Rho), *grid()) >
            tolerance * fastestForcing_)
        reference_.add(0, NoReference::RoughForcing);
    else
        reference_.force({transform, &transform->waves}, term->frequency);
}

void Run::noteWallDensities() {
    const Interval densities = state_->wallDensities();
    scales_.density = std::max({scales_.density, -densities.low, densities.high});
    scales_.hasNegative = scales_.hasNegative || densities.low < -1e-9 * scales_.density;
    if (scales_.gradient ==
        0) // Or a plate that is heated only by its walls would have no scale for J.
        scales_.gradient = 4 * scales_.density / grid()->lengthUnit();
}

void Run::noteSource(const SourceTerm& term, bool isTone) {
    const Interval extent = extentOf(term);
    const double strength = term.strength(equation_.soundSpeed().value_or(0));
    fastestForcing_ =
        std::max(fastestForcing_, std::abs(strength) * std::max(-extent.low, extent.high));
    const double sign = strength * std::cos(term.phase);
    scales_.hasNegative = scales_.hasNegative || term.frequency > 0 ||
                          std::min(sign * extent.low, sign * extent.high) < 0;
    outgrowsScales_ = outgrowsScales_ || !isTone;
}

void Run::place(const PlacedSource& source) {
    // All that can fail comes first, so that the run then stays as it was.
    Sources sources = sources_;
    const SourceTerm withoutWalls = termOf(source, *grid(), equation_.model);
    spread(sources.apply(source), source);
    sources_ = std::move(sources);
    // Its size is noted without the walls, which may yet be drawn or erased.
    const bool isTone = descriptionOf(equation_).carriesSound && source.frequency > 0;
    noteSource(withoutWalls, isTone);
    if (isTone)
        scales_.density = std::max(scales_.density, std::abs(source.amplitude));
}

void Run::spread(int number, const PlacedSource& source) {
    auto term = std::make_shared<SourceTerm>(termOf(source, *grid(), equation_.model));
    const Spot spot = spotOf(source, *grid());
    confine(*term, spot, shadowOf(spot), *fields(), [this](Vec2 point) { return cellNear(point); });
    Reference ended = reference_;
    ended.add(time(), NoReference::Sources);
    makeHeterogeneous({}).setSource(number, std::move(term));
    reference_ = std::move(ended);
    gauge_.reset();
}

WallShadow Run::shadowOf(const Spot& spot) const {
    return {heterogeneous() != nullptr ? heterogeneous()->plain()
                                       : static_cast<const LaneState&>(*state_),
            *fields(), spot, [this](Vec2 point) { return cellNear(point); }};
}

std::optional<CellId> Run::cellNear(Vec2 point) const {
    const auto values = fields();
    const CellGrid& cells = values->grid();
    const auto own = cells.cellAt(point);
    const auto serves = [&](PlacedCell cell) {
        const Vec2 shift = cells.centre(cell) - cells.centre(PlacedCell::of(cell.id()));
        return values->isOpen(cell.id()) &&
               !crossesWall(strokes_, {point, cells.pointInside(cell.id()) + shift});
    };
    if (own && serves(cells.placedAt(point).value_or(PlacedCell::of(*own))))
        return own;
    if (isUnderWall(strokes_, point))
        return own && values->isOpen(*own) ? own : std::nullopt;
    // A polygon's cells fill it exactly.
    if (!own && (cells.domain() == Domain::Polygon || !DomainShape(case_->settings).admits(point)))
        return std::nullopt;
    const Box here{point, point};
    std::vector<PlacedCell> near = cells.cellsIn(widened(
        here, 1.5 * (own ? cells.sideOf(*own) : cells.sideIn(widened(here, cells.side())))));
    std::ranges::stable_sort(near, {},
                             [&](PlacedCell cell) { return length(cells.centre(cell) - point); });
    const auto found = std::ranges::find_if(near, serves);
    return found != near.end() ? std::optional(found->id()) : std::nullopt;
}

void Run::remove(const RemoveSource& removal) {
    if (sources_.find(removal.number) == nullptr)
        return;
    sources_.apply(removal);
    makeHeterogeneous({}).setSource(removal.number, nullptr);
}

void Run::fill(const MediumPatch& patch) {
    if (!media() && patch.material == Material())
        return;
    const MediumFills fills = fillsOf(patch, *grid());
    massAdded_ += makeHeterogeneous(NoReference::Medium).fill(fills, parameters());
}

void Run::setRule(const DrawnWallRule& given) {
    const auto wall = drawnWallAt(std::span(case_->events).first(eventsDone_), given.at);
    if (!wall)
        return;
    // On a copy, so that a rule that is refused leaves a plain run plain.
    OwnedState before = state_;
    const double through = massThroughPlain_;
    try {
        makeHeterogeneous({}).setRule(wall->strokes, given.rule);
    } catch (const InputError&) {
        state_ = std::move(before);
        massThroughPlain_ = through;
        throw;
    }
    noteWallDensities();
}

std::shared_ptr<const CellMedia> Run::media() const {
    const HeterogeneousState* state = heterogeneous();
    return state != nullptr && !state->conditions().media->isPlain() ? state->conditions().media
                                                                     : nullptr;
}

bool Run::isForced() const {
    return heterogeneous() != nullptr && !heterogeneous()->conditions().sources.empty();
}

double Run::massFromSources() const {
    return heterogeneous() != nullptr ? heterogeneous()->massFlows().fromSources : 0;
}

double Run::massThroughWalls(const Totals& now) const {
    if (heterogeneous() != nullptr)
        return massThroughPlain_ + heterogeneous()->massFlows().throughWalls;
    // The plain steppers count nothing, and there is no other way for mass to change.
    return conservesMass(case_->settings.walls()) ? 0 : now.mass - startMass_ - massAdded_;
}

bool Run::staysPositive() const {
    return !descriptionOf(equation_).conservesMomentum() && !scales_.hasNegative &&
           (scales_.density > 0 || outgrowsScales_);
}

std::vector<double> Run::frequencies() const {
    std::vector<double> list;
    if (heterogeneous() != nullptr)
        for (const auto& [number, term] : heterogeneous()->conditions().sources)
            if (term->frequency > 0)
                list.push_back(term->frequency);
    return list;
}

std::optional<double> Run::cellsPerWavelength() const {
    const std::vector<double> tones = frequencies();
    const auto speed = equation_.soundSpeed();
    if (tones.empty() || !descriptionOf(equation_).carriesSound || !speed)
        return std::nullopt;
    return *speed / std::ranges::max(tones) / (media() ? media()->largestIndex() : 1) /
           grid()->side();
}

std::vector<double> Run::periods() const {
    std::vector<double> list = frequencies();
    if (const auto speed = equation_.soundSpeed();
        list.empty() && gauge_ && speed && descriptionOf(equation_).carriesSound)
        list.push_back(*speed * length(gauge_->k) / (2 * pi));
    for (double& each : list)
        each = 1 / each / equation_.dt;
    return list;
}

void Run::forgetIntensity() {
    intensity_ = std::make_shared<IntensityCache>();
}

const Intensity& Run::intensity() const {
    std::call_once(intensity_->once, [this] {
        const std::vector<double> steps = periods();
        intensity_->value = intensityOf(
            *state_, parameters(),
            diverged_ || steps.empty() ? std::nullopt : std::optional(std::ranges::max(steps)));
    });
    return intensity_->value;
}

} // namespace d2t4
