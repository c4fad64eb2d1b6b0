#include "core/case/DrawnWalls.h"
#include "core/case/MediumFills.h"
#include "core/exact/Transform.h"
#include "core/run/Intensity.h"
#include "core/run/SingleRun.h"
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

struct SingleRun::IntensityCache {
    std::once_flag once;
    Intensity value;
};

void SingleRun::endReference(NoReference reason) {
    reference_.add(time(), reason);
    gauge_.reset();
}

void SingleRun::applyConditions(const Progress& progress) {
    const Settings& settings = case_->settings;
    if (!settings.boundaries().empty() || settings.walls() == WallKind::Open) {
        const bool hasModes =
            std::ranges::all_of(
                wallRulesOf(settings, *grid()).domain,
                [&](const auto& own) { return !own || own->kind == settings.walls(); }) &&
            (settings.walls() != WallKind::Open || settings.domain() == Domain::Rectangle);
        if (!hasModes)
            endReference(NoReference::WallRules);
        if (state_.conditions().walls->densities() != Interval())
            reference_.add(0, NoReference::WallValue);
    }
    if (settings.number(Key::OpenBorders) > 0)
        endReference(NoReference::OpenBorders);
    if (hasMedium(settings)) {
        state_.fill(fillsOf(settings, *grid(), progress), parameters());
        endReference(NoReference::Medium);
    }
    if (differsFromDefault(settings, Key::Forcing))
        applyForcing();
    noteWallDensities();
}

void SingleRun::applyForcing() {
    const Settings& settings = case_->settings;
    const auto term = std::make_shared<const SourceTerm>(forcingOf(settings, *grid()));
    noteSource(*term, false);
    state_.setSource(forcingNumber, term);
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

void SingleRun::noteWallDensities() {
    const Interval densities = state_.conditions().walls->densities();
    scales_.density = std::max({scales_.density, -densities.low, densities.high});
    scales_.hasNegative = scales_.hasNegative || densities.low < -1e-9 * scales_.density;
    // Without this, a plate that is heated only by its walls would have no scale for J.
    if (scales_.gradient == 0)
        scales_.gradient = 4 * scales_.density / grid()->lengthUnit();
}

void SingleRun::noteSource(const SourceTerm& term, bool isTone) {
    const Interval extent = extentOf(term);
    const double strength = term.strength(equation_.soundSpeed().value_or(0));
    fastestForcing_ =
        std::max(fastestForcing_, std::abs(strength) * std::max(-extent.low, extent.high));
    const double sign = strength * std::cos(term.phase);
    scales_.hasNegative = scales_.hasNegative || term.frequency > 0 ||
                          std::min(sign * extent.low, sign * extent.high) < 0;
    outgrowsScales_ = outgrowsScales_ || !isTone;
}

void SingleRun::place(const PlacedSource& source) {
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

void SingleRun::spread(int number, const PlacedSource& source) {
    auto term = std::make_shared<SourceTerm>(termOf(source, *grid(), equation_.model));
    const Spot spot = spotOf(source, *grid());
    confine(*term, spot, shadowOf(spot), *fields(), [this](Vec2 point) { return cellNear(point); });
    Reference ended = reference_;
    ended.add(time(), NoReference::Sources);
    state_.setSource(number, std::move(term));
    reference_ = std::move(ended);
    gauge_.reset();
}

WallShadow SingleRun::shadowOf(const Spot& spot) const {
    return {state_.streaming(), spot, [this](Vec2 point) { return cellNear(point); }};
}

std::optional<CellId> SingleRun::cellNear(Vec2 point) const {
    const auto values = fields();
    const CellGrid& cells = values->grid();
    const auto own = cells.cellAt(point);
    const auto serves = [&](PlacedCell cell) {
        const Vec2 shift = cells.centre(cell) - cells.centre(PlacedCell::of(cell.id()));
        return values->isLive(cell.id()) &&
               !crossesWall(strokes_, {point, cells.pointInside(cell.id()) + shift});
    };
    if (own && serves(cells.placedAt(point).value_or(PlacedCell::of(*own))))
        return own;
    if (isUnderWall(strokes_, point))
        return own && values->isLive(*own) ? own : std::nullopt;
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

void SingleRun::fill(const MediumPatch& patch) {
    if (!media() && patch.material == Material())
        return;
    massAdded_ += state_.fill(fillsOf(patch, *grid()), parameters());
    endReference(NoReference::Medium);
}

void SingleRun::setRule(const DrawnWallRule& given) {
    const auto wall = drawnWallAt(std::span(case_->events).first(eventsDone_), given.at);
    if (!wall)
        return;
    state_.setRule(wall->strokes, given.rule);
    noteWallDensities();
}

std::shared_ptr<const CellMedia> SingleRun::media() const {
    return state_.conditions().media->isPlain() ? nullptr : state_.conditions().media;
}

bool SingleRun::staysPositive() const {
    return descriptionOf(equation_).diffuses && !scales_.hasNegative &&
           (scales_.density > 0 || outgrowsScales_);
}

std::vector<double> SingleRun::frequencies() const {
    std::vector<double> list;
    for (const auto& [number, term] : state_.conditions().sources)
        if (term->frequency > 0)
            list.push_back(term->frequency);
    return list;
}

std::optional<double> SingleRun::cellsPerWavelength() const {
    const std::vector<double> tones = frequencies();
    const auto speed = equation_.soundSpeed();
    if (tones.empty() || !descriptionOf(equation_).carriesSound || !speed)
        return std::nullopt;
    return *speed / std::ranges::max(tones) / (media() ? media()->largestIndex() : 1) /
           grid()->side();
}

std::vector<double> SingleRun::periods() const {
    std::vector<double> list = frequencies();
    if (const auto speed = equation_.soundSpeed();
        list.empty() && gauge_ && speed && descriptionOf(equation_).carriesSound)
        list.push_back(*speed * length(gauge_->k) / (2 * pi));
    for (double& each : list)
        each = 1 / each / equation_.dt;
    return list;
}

void SingleRun::forgetIntensity() {
    intensity_ = std::make_shared<IntensityCache>();
}

const Intensity& SingleRun::intensity() const {
    std::call_once(intensity_->once, [this] {
        const std::vector<double> steps = periods();
        intensity_->value = intensityOf(
            state_, parameters(),
            diverged_ || steps.empty() ? std::nullopt : std::optional(std::ranges::max(steps)));
    });
    return intensity_->value;
}

} // namespace d2t4
