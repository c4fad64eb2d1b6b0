#include "core/run/SingleRun.h"

#include "core/base/Overloaded.h"
#include "core/case/ActionRole.h"
#include "core/case/DrawnWalls.h"
#include "core/conditions/WallShadow.h"
#include "core/paper/StateFields.h"
#include "core/run/ExactSolution.h"
#include "core/setup/StandingMode.h"
#include "core/unstructured/UnstructuredGrid.h"

#include <fmt/core.h>

#include <algorithm>

namespace d2t4 {
namespace {

std::shared_ptr<const Case> validated(Case experiment) {
    validate(experiment);
    return std::make_shared<const Case>(std::move(experiment));
}

bool exceedsScales(double population, const Scales& scales, const Parameters& parameters) {
    return !(population <= 1e6 * (scales.density + scales.momentum / parameters.lambda));
}

} // namespace

SingleRun::SingleRun(Case experiment, const Progress& progress)
    : case_(validated(std::move(experiment))), state_(makeState(case_->settings, progress)),
      first_(case_->settings.equation()), equation_(first_), mesh_(case_->settings.mesh()),
      reference_(NoReference::Overflow, equation_) {
    case_->settings.end(); // On a mesh, only now can a time prove too long.
    Start start = fillStart(state_, case_->settings, equation_, progress);
    gauge_ = Gauge::of(start.exact);
    standing_ = std::move(start.standing);
    if (gauge_)
        gauge_->standing = standing_;
    reference_ = Reference(std::move(start.exact), equation_);
    scales_ = start.scales;
    applyConditions(progress);
    forgetIntensity();
    applyEventsUntil(0);
    checkExactFormula(*this);
}

Exact SingleRun::exact() const {
    Exact amplitudes = exactAmplitudes();
    if (standing_ && std::holds_alternative<Waves>(amplitudes))
        return standing_->gradient ? NoReference::NotPlaneWaves : NoReference::ComputedMode;
    return amplitudes;
}

void SingleRun::advance(std::int64_t steps) {
    for (const std::int64_t target = step() + steps; step() < target && !diverged_;) {
        const bool watched = !parameters().inStableRange();
        std::int64_t next = target;
        if (!eventsAhead().empty())
            next = std::min(next, eventsAhead().front().step);
        if (watched)
            next = std::min(next, (step() / blowUpInterval + 1) * blowUpInterval);
        state_.step(parameters(), next - step());
        eventStep_ = next;
        forgetIntensity();
        if (watched && next % blowUpInterval == 0)
            diverged_ = exceedsScales(
                state_.largestPopulation(),
                {scales_.density + fastestForcing_ * time(), 0, scales_.momentum}, parameters());
        // A run ends just before the events of the step at which it blows up.
        if (!diverged_)
            applyEventsUntil(next);
    }
}

void SingleRun::passEventsUntil(std::int64_t step) {
    applyEventsUntil(eventStep_ = step);
}

double SingleRun::scaleOf(Field field) const {
    const Parameters& p = first_.parameters;
    const double c0 = std::max(first_.soundSpeed().value_or(0), 0.05 * p.lambda);
    const bool sound = descriptionOf(first_).carriesSound;
    const double density = std::max(
        scales_.density, scales_.momentum * (sound ? 1 / c0 : first_.dt / grid()->lengthUnit()));
    if (field == Field::Rho)
        return density;
    if (field == Field::Intensity)
        return density * density / 2;
    if (field == Field::TimeStep) {
        const UnstructuredGrid* meshed = asUnstructured(*grid());
        return meshed != nullptr ? meshed->meshReport().medianDx / p.lambda : first_.dt;
    }
    if (field == Field::E)
        return p.lambda * p.lambda * std::max(std::abs(p.alpha), 0.5) * density;
    const double flux = c0 * c0 * first_.dt * scales_.gradient / std::max(p.sJ, 1e-3);
    return std::max(scales_.momentum, sound ? c0 * density : std::min(flux, c0 * density));
}

void SingleRun::applyEventsUntil(std::int64_t step) {
    const auto& events = case_->events;
    for (; eventsDone_ < events.size() && events[eventsDone_].step <= step; ++eventsDone_)
        apply(events[eventsDone_].action);
}

void SingleRun::apply(const Action& action) {
    if (diverged_ && movesField(action)) // It stays as it was when it blew up.
        return;
    if (movesField(action))
        forgetIntensity();
    std::visit(
        Overloaded{[this](const Tune& tune) { retune(tuned(equation_, tune.key, tune.value)); },
                   [this](const PlacedSource& source) { place(source); },
                   [this](const RemoveSource& removal) {
                       sources_.apply(removal);
                       state_.setSource(removal.number, nullptr);
                   },
                   [this](const MediumPatch& patch) { fill(patch); },
                   [this](const DrawnWallRule& given) { setRule(given); },
                   [this](const Pulse& pulse) { drop(pulse); },
                   [this](const Stroke& stroke) { paint(stroke); },
                   [this](const auto& watcher) { instruments_.apply(watcher); }},
        action);
}

void SingleRun::retune(const Equation& equation) {
    equation_ = equation;
    reference_.retune(time(), equation_);
}

void SingleRun::drop(const Pulse& pulse) {
    const Settings& settings = case_->settings;
    const PulseShape shape(pulse, settings.domain(), settings.walls(), settings.width());
    const auto waves = shape.waves();
    reference_.add(time(), standing_ && !standing_->gradient ? NoReference::ComputedMode
                           : waves                           ? Exact(*waves)
                           : isMeshed(settings.domain())     ? NoReference::PulseOnMesh
                                                             : NoReference::PulseInHexagon);
    const WallShadow shadow =
        shadowOf({{pulse.at, pulse.at}, pulse.width, shape.extent().size().x / 2});
    if (shadow.hidesAny() && waves) // Erasing the wall would not make the pulse whole.
        reference_.add(time(), NoReference::DrawnWalls);
    const double before = fields()->totals().mass;
    const CellGrid& cells = *grid();
    std::vector<double> values;
    for (int block = 0; block < cells.blockCount(); ++block)
        if (cells.samplePulse(shape, block, values)) {
            shadow.apply(block, 0, values);
            state_.addMoment(block, Field::Rho, values, parameters());
        }
    massAdded_ += fields()->totals().mass - before;
    scales_.density = std::max(scales_.density, std::abs(pulse.amplitude));
    scales_.hasNegative = scales_.hasNegative || pulse.amplitude < 0;
    scales_.gradient = std::max(scales_.gradient, 0.6 * std::abs(pulse.amplitude) / pulse.width);
}

void SingleRun::requireRoomFor(const Stroke& stroke) const {
    if (LiveCells(state_.streaming().live().after(stroke, *grid())).count == 0)
        throw InputError(fmt::format(
            "The wall at step {} would paint the whole domain solid. Leave some of it open.",
            step()));
}

void SingleRun::paint(const Stroke& stroke) {
    requireRoomFor(stroke);
    const std::int64_t before = liveCellCount();
    // At step 0 the start still lies under the walls, and erasing them brings it back.
    using Uncovered = CellState::Uncovered;
    massAdded_ +=
        state_.paint(stroke, step() > 0 ? Uncovered::Empty : Uncovered::AsItWas, parameters());
    if (liveCellCount() != before)
        wallsDrawn_ = step() > 0 || liveCellCount() < grid()->cellCount();
    noteWallDensities();
    strokes_.push_back(std::make_shared<const Stroke>(stroke));
    for (const PlacedSource& source : sources_.list())
        spread(source.number, source);
}

bool hasBlownUp(const State& state, const Scales& scales, const Parameters& parameters) {
    return exceedsScales(largestPopulation(state), scales, parameters);
}

std::vector<Key> unstableParameters(const Parameters& parameters) {
    std::vector<Key> keys;
    for (const Key key : {Key::SJ, Key::SE, Key::Alpha})
        if (!declarationOf(key).stable->contains(valueOf(parameters, key)))
            keys.push_back(key);
    return keys;
}

std::string describeDivergence(std::int64_t step, const Parameters& parameters) {
    std::string text = fmt::format("The run diverged at step {}", step);
    std::string_view joint = ": ";
    for (const Key key : unstableParameters(parameters)) {
        const Declaration& declaration = declarationOf(key);
        text += fmt::format("{}{} = {:.6g} is outside its stable range, {} to {}", joint,
                            declaration.name, valueOf(parameters, key), declaration.stable->low,
                            declaration.stable->high);
        joint = "; ";
    }
    return text + ".";
}

} // namespace d2t4
