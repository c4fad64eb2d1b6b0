#include "core/run/Run.h"

#include "core/base/Overloaded.h"
#include "core/case/ActionRole.h"
#include "core/case/Comparison.h"
#include "core/case/DrawnWalls.h"
#include "core/media/HeterogeneousState.h"
#include "core/media/WallShadow.h"
#include "core/run/ExactSolution.h"
#include "core/scheme/Totals.h"
#include "core/settings/MeshedGrids.h"
#include "core/setup/StandingMode.h"
#include "core/triangles/TriangleState.h"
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

Run::OwnedState::OwnedState(std::unique_ptr<CellState> state) : state_(std::move(state)) {}
Run::OwnedState::OwnedState(const OwnedState& other) : state_(other->clone()) {}
Run::OwnedState::OwnedState(OwnedState&& other) noexcept = default;
Run::OwnedState& Run::OwnedState::operator=(OwnedState&& other) noexcept = default;
Run::OwnedState::~OwnedState() = default;

Run::OwnedState& Run::OwnedState::operator=(const OwnedState& other) {
    return *this = OwnedState(other);
}

Run::Run(Case experiment, const Progress& progress)
    : case_(validated(std::move(experiment))), state_(makeState(case_->settings, progress)),
      first_(case_->settings.equation()), equation_(first_), mesh_(case_->settings.mesh()),
      reference_(NoReference::Overflow, equation_) {
    case_->settings.end(); // On a mesh, only now can a time prove too long.
    Start start = fillStart(*state_, case_->settings, equation_, progress);
    gauge_ = Gauge::of(start.exact);
    standing_ = std::move(start.standing);
    if (gauge_)
        gauge_->standing = standing_;
    reference_ = Reference(std::move(start.exact), equation_);
    scales_ = start.scales;
    applyConditions(progress);
    forgetIntensity();
    applyDueEvents();
    checkExactFormula(*this);
    if (!case_->compare)
        return;
    try {
        startSecond(progress);
    } catch (const InputError& error) {
        throw InputError(fmt::format("Run B: {}", error.what()));
    }
}

void Run::startSecond(const Progress& progress) {
    // Meshed here, where it can be cancelled, since B's case depends on its Δt.
    Settings settings = case_->settings;
    settings.overlay(case_->compare.value());
    const auto meshed = isMeshed(settings.domain()) ? meshedGridOf(settings, progress) : nullptr;
    requireComparableSteps(first_.dt, settings.equation().dt);
    second_.emplace_back(secondCase(*case_), progress);
}

Exact Run::exact() const {
    Exact amplitudes = exactAmplitudes();
    if (standing_ && std::holds_alternative<Waves>(amplitudes))
        return standing_->gradient ? NoReference::NotPlaneWaves : NoReference::ComputedMode;
    return amplitudes;
}

std::shared_ptr<const CellGrid> Run::grid() const {
    return state_->grid();
}

std::unique_ptr<const CellFields> Run::fields() const {
    return state_->fields(parameters());
}

std::int64_t Run::openCellCount() const {
    return state_->openCount();
}

std::size_t Run::bytes() const {
    return state_->bytes() + (second() != nullptr ? second()->bytes() : 0);
}

double Run::updatesPerStep() const {
    const auto own = static_cast<double>(grid()->cellCount());
    const Run* b = second();
    return b != nullptr ? own + b->updatesPerStep() * equation_.dt / b->equation_.dt : own;
}

const State& Run::state() const {
    const CellState& own = heterogeneous() != nullptr
                               ? static_cast<const CellState&>(heterogeneous()->plain())
                               : *state_;
    return dynamic_cast<const TriangleState&>(own).state();
}

std::int64_t Run::stepOfSecond(std::int64_t step) const {
    return stepInSecond(step, equation_.dt, second_.front().equation_.dt);
}

void Run::advance(std::int64_t steps) {
    if (allDiverged() || steps <= 0)
        return;
    std::int64_t target = caseStep_ + steps;
    advanceOwnCells(target);
    if (second_.empty())
        return;
    Run& b = second_.front();
    b.advance(stepOfSecond(target) - b.step_);
    if (allDiverged()) {
        // The case ends with the later blow-up, however the steps were split among calls.
        const double earliest =
            (static_cast<double>(b.step_) - 0.5) * b.equation_.dt / equation_.dt;
        for (target = std::max(caseStep_, static_cast<std::int64_t>(earliest) - 1);
             stepOfSecond(target) < b.step_;)
            ++target;
    }
    caseStep_ = target;
    applyDueEvents();
}

void Run::advanceOwnCells(std::int64_t target) {
    while (step_ < target && !diverged_) {
        const bool watched = !parameters().inStableRange();
        std::int64_t next = target;
        if (eventsDone_ < case_->events.size())
            next = std::min(next, case_->events[eventsDone_].step);
        if (watched)
            next = std::min(next, (step_ / blowUpInterval + 1) * blowUpInterval);
        state_->step(parameters(), next - step_);
        caseStep_ = step_ = next;
        forgetIntensity();
        if (watched && step_ % blowUpInterval == 0)
            diverged_ = exceedsScales(
                state_->largestPopulation(),
                {scales_.density + fastestForcing_ * time(), 0, scales_.momentum}, parameters());
        applyDueEvents();
    }
}

double Run::scaleOf(Field field) const {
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

void Run::applyDueEvents() {
    const auto& events = case_->events;
    // A run by itself ends just before the events of the step at which it blows up.
    const std::int64_t last = diverged_ && second_.empty() ? step_ - 1 : caseStep_;
    for (; eventsDone_ < events.size() && events[eventsDone_].step <= last; ++eventsDone_)
        apply(events[eventsDone_].action);
}

void Run::apply(const Action& action) {
    if (diverged_ && movesField(action)) // It stays as it was when it blew up.
        return;
    if (movesField(action))
        forgetIntensity();
    std::visit(Overloaded{[this](const Tune& tune) { retune(tune); },
                          [this](const PlacedSource& source) { place(source); },
                          [this](const RemoveSource& removal) { remove(removal); },
                          [this](const MediumPatch& patch) { fill(patch); },
                          [this](const DrawnWallRule& given) { setRule(given); },
                          [this](const Pulse& pulse) { drop(pulse); },
                          [this](const Stroke& stroke) { paint(stroke); },
                          [this](const auto& watcher) { instruments_.apply(watcher); }},
               action);
}

void Run::retune(const Tune& tune) {
    equation_ = tuned(equation_, tune.key, tune.value);
    reference_.retune(time(), equation_);
}

void Run::drop(const Pulse& pulse) {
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
            state_->addMoment(block, Field::Rho, values, parameters());
        }
    massAdded_ += fields()->totals().mass - before;
    scales_.density = std::max(scales_.density, std::abs(pulse.amplitude));
    scales_.hasNegative = scales_.hasNegative || pulse.amplitude < 0;
    scales_.gradient = std::max(scales_.gradient, 0.6 * std::abs(pulse.amplitude) / pulse.width);
}

void Run::requireRoomFor(const Stroke& stroke) const {
    if (state_->openCountAfter(stroke) == 0)
        throw InputError(fmt::format(
            "The wall at step {} would paint the whole domain solid. Leave some of it open.",
            step_));
}

void Run::paint(const Stroke& stroke) {
    requireRoomFor(stroke);
    const std::int64_t before = openCellCount();
    // At step 0 the start still lies under the walls, and erasing them brings it back.
    using Uncovered = CellState::Uncovered;
    massAdded_ += state_->paint(stroke, wallRuleOf(case_->settings),
                                step_ > 0 ? Uncovered::Empty : Uncovered::AsItWas, parameters());
    if (openCellCount() != before)
        wallsDrawn_ = step_ > 0 || openCellCount() < grid()->cellCount();
    noteWallDensities();
    strokes_.push_back(std::make_shared<const Stroke>(stroke));
    for (const PlacedSource& source : sources_.list())
        spread(source.number, source);
}

void advanceTo(Run& run, std::int64_t step, const Progress& progress) {
    constexpr double updatesPerSlice = 200e6;
    // Run B may take thousands of steps for one of the case.
    const double fewest = run.second() != nullptr ? 1 : 32;
    const auto slice =
        static_cast<std::int64_t>(std::max(fewest, updatesPerSlice / run.updatesPerStep()));
    const std::int64_t from = run.caseStep();
    while (run.caseStep() < step && !run.allDiverged()) {
        report(progress,
               static_cast<double>(run.caseStep() - from) / static_cast<double>(step - from));
        run.advance(std::min(slice, step - run.caseStep()));
    }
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
