#include "core/experiment/Run.h"

#include "core/base/Overloaded.h"
#include "core/experiment/Footprint.h"
#include "core/scheme/Totals.h"
#include "core/scheme/TunedStepper.h"
#include "core/triangles/TriangleFields.h"

#include <fmt/core.h>

#include <algorithm>

namespace d2t4 {
namespace {

std::shared_ptr<const Case> validated(Case experiment) {
    validate(experiment);
    return std::make_shared<const Case>(std::move(experiment));
}

std::shared_ptr<const Region> affordable(const Mesh& mesh) {
    requireMemoryFor(mesh);
    return std::make_shared<const Region>(mesh);
}

bool tunesSameParameter(const Action& a, const Action& b) {
    const auto* first = std::get_if<Tune>(&a);
    const auto* second = std::get_if<Tune>(&b);
    return first != nullptr && second != nullptr &&
           (first->key == second->key || areRivals(first->key, second->key));
}

/// One action that does what two in a row do, if there is one. So a slider or a brush that is
/// dragged within one step leaves one event.
std::optional<Action> merged(const Action& earlier, const Action& later) {
    if (tunesSameParameter(earlier, later) ||
        (std::holds_alternative<Profile>(earlier) && std::holds_alternative<Profile>(later)))
        return later;
    const auto* first = std::get_if<Stroke>(&earlier);
    const auto* second = std::get_if<Stroke>(&later);
    if (first == nullptr || second == nullptr || first->brush != second->brush ||
        first->radius != second->radius || first->points.back() != second->points.front())
        return std::nullopt;
    Stroke whole = *first;
    whole.points.insert(whole.points.end(), second->points.begin() + 1, second->points.end());
    return whole;
}

} // namespace

Run::Run(Case experiment, const Progress& progress)
    : case_(validated(std::move(experiment))), first_(case_->settings.equation()),
      equation_(first_), state_(affordable(case_->settings.mesh())),
      grid_(std::make_shared<const TriangleGrid>(mesh())),
      reference_(NoReference::Overflow, equation_) {
    reshape(std::make_shared<const Region>(mesh()));
    Start start = fillStart(state_, case_->settings, equation_, progress);
    gauge_ = Gauge::of(start.exact);
    reference_ = Reference(std::move(start.exact), equation_);
    scales_ = {std::max(scales_.density, start.scales.density), start.scales.gradient,
               start.scales.momentum};
    applyDueEvents();
}

std::shared_ptr<const CellGrid> Run::grid() const {
    return grid_;
}

std::unique_ptr<const CellFields> Run::fields() const {
    return std::make_unique<const TriangleFields>(*grid_, state_, parameters());
}

void Run::advance(std::int64_t steps) {
    const std::int64_t target = step_ + steps;
    while (step_ < target && !diverged_) {
        const bool watched = !parameters().inStableRange();
        std::int64_t next = target;
        if (eventsDone_ < case_->events.size())
            next = std::min(next, case_->events[eventsDone_].step);
        if (watched)
            next = std::min(next, (step_ / blowUpInterval + 1) * blowUpInterval);

        stepTuned(state_, parameters(), next - step_);
        step_ = next;
        if (watched && step_ % blowUpInterval == 0)
            diverged_ = hasBlownUp(state_, scales_, parameters());
        if (!diverged_)
            applyDueEvents();
    }
}

void Run::act(const Action& action) {
    if (diverged_)
        throw InputError("The run has blown up. Go back, or restart it, first.");
    checkPlace(action, mesh());
    requireOpenPlace(action);
    Case changed = *case_;
    auto& events = changed.events;
    const auto done = static_cast<std::ptrdiff_t>(eventsDone_);
    events.erase(std::remove_if(
                     events.begin() + done, events.end(),
                     [&](const Event& later) { return tunesSameParameter(later.action, action); }),
                 events.end());
    const auto both = done > 0 && events[done - 1].step == step_
                          ? merged(events[done - 1].action, action)
                          : std::nullopt;
    if (both)
        events[done - 1].action = *both;
    else
        events.insert(events.begin() + done, {step_, action});

    if (const auto* tune = std::get_if<Tune>(&action))
        tuned(equation_, tune->key, tune->value); // Its refusal is clearer than the case's.
    auto checked = validated(std::move(changed));
    apply(action);
    case_ = std::move(checked);
    eventsDone_ += both ? 0 : 1;
}

void Run::requireOpenPlace(const Action& action) const {
    const auto require = [this](std::string_view what, Vec2 point) {
        if (!fields()->isOpen(grid_->cellAt(point).value()))
            throw InputError(fmt::format("A {} cannot be placed inside a wall.", what));
    };
    std::visit(Overloaded{[&](const Pulse& pulse) { require("pulse", pulse.at); },
                          [&](const Probe& probe) {
                              require("probe", probe.at);
                              Instruments(instruments_).apply(probe);
                          },
                          [](const Tune&) {}, [](const Stroke&) {}, [](const RemoveProbe&) {},
                          [](const Profile&) {}},
               action);
}

bool Run::leadsTo(const Case& other) const {
    if (other.settings != case_->settings)
        return false;
    const auto done = dynamicEvents(std::span(case_->events).first(eventsDone_));
    const auto wanted = dynamicEvents(other.events);
    const auto [left, next] = std::mismatch(done.begin(), done.end(), wanted.begin(), wanted.end());
    return left == done.end() && (next == wanted.end() || next->step >= step_);
}

void Run::follow(std::shared_ptr<const Case> other) {
    std::size_t toSkip = dynamicEvents(std::span(case_->events).first(eventsDone_)).size();
    case_ = std::move(other);
    for (eventsDone_ = 0; toSkip > 0; ++eventsDone_)
        toSkip -= movesField(case_->events[eventsDone_].action) ? 1 : 0;
    instruments_ = instrumentsAfter(std::span(case_->events).first(eventsDone_));
    if (!diverged_)
        applyDueEvents();
}

double Run::scaleOf(Field field) const {
    const Parameters& p = first_.parameters;
    const double c0 = std::max(first_.soundSpeed().value_or(0), 0.05 * p.lambda);
    const bool sound = first_.model == Model::Acoustics;
    const double density =
        std::max(scales_.density, scales_.momentum * (sound ? 1 / c0 : first_.dt));
    if (field == Field::Rho)
        return density;
    if (field == Field::E)
        return p.lambda * p.lambda * std::max(std::abs(p.alpha), 0.5) * density;
    const double flux = c0 * c0 * first_.dt * scales_.gradient / std::max(p.sJ, 1e-3);
    return std::max(scales_.momentum, sound ? c0 * density : std::min(flux, c0 * density));
}

void Run::applyDueEvents() {
    const auto& events = case_->events;
    for (; eventsDone_ < events.size() && events[eventsDone_].step <= step_; ++eventsDone_)
        apply(events[eventsDone_].action);
}

void Run::apply(const Action& action) {
    std::visit(Overloaded{[this](const Tune& tune) { retune(tune); },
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
    const PulseShape shape(pulse, mesh().domain(), state_.walls().kind());
    const auto waves = shape.waves();
    reference_.add(time(), waves ? Exact(*waves) : NoReference::PulseInHexagon);
    const double before = totalsOf(state_, parameters()).mass;
    std::vector<double> values;
    for (int index = 0; index < mesh().stripCount(); ++index)
        if (shape.read(mesh(), mesh().strip(index), values))
            addMoment(state_, mesh().strip(index), Field::Rho, values, parameters());
    massAdded_ += totalsOf(state_, parameters()).mass - before;
    scales_.density = std::max(scales_.density, std::abs(pulse.amplitude));
    scales_.gradient = std::max(scales_.gradient, 0.6 * std::abs(pulse.amplitude) / pulse.width);
}

void Run::paint(const Stroke& stroke) {
    const Region before = state_.region();
    const auto after = std::make_shared<const Region>(before.painted(stroke));
    if (after->liveCount() == 0)
        throw InputError(fmt::format(
            "The wall at step {} would paint the whole domain solid. Leave some of it open.",
            step_));
    if (after->liveCount() == before.liveCount())
        return;
    reshape(after);
    // At step 0 the start still lies under the walls, and erasing them brings it back.
    wallsDrawn_ = step_ > 0 || after->liveCount() < mesh().cellCount();
    for (int index = 0; index < mesh().stripCount(); ++index) {
        const Strip strip = mesh().strip(index);
        if (std::ranges::equal(before.live(strip), after->live(strip)))
            continue;
        for (Cell cell{strip, mesh().rows(strip).first}; cell.row < mesh().rows(strip).end;
             ++cell.row) {
            const bool live = after->isLive(cell);
            if (live == before.isLive(cell))
                continue;
            if (live && step_ > 0)
                state_.set(cell, {});
            massAdded_ += (live ? 1 : -1) * mesh().cellArea() * momentsAt(cell).rho;
        }
    }
}

void Run::reshape(const std::shared_ptr<const Region>& region) {
    state_.reshape(region, wallsOf(*region, case_->settings));
    scales_.density = std::max(scales_.density, state_.walls().largestDensity());
}

void advanceTo(Run& run, std::int64_t step, const Progress& progress) {
    constexpr std::int64_t updatesPerSlice = 200'000'000;
    const std::int64_t slice = std::max<std::int64_t>(32, updatesPerSlice / run.mesh().cellCount());
    const std::int64_t from = run.step();
    while (run.step() < step && !run.diverged()) {
        report(progress, static_cast<double>(run.step() - from) / static_cast<double>(step - from));
        run.advance(std::min(slice, step - run.step()));
    }
}

bool hasBlownUp(const State& state, const Scales& scales, const Parameters& parameters) {
    return !(largestPopulation(state) <=
             1e6 * (scales.density + scales.momentum / parameters.lambda));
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
