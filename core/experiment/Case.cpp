#include "core/experiment/Case.h"

#include <fmt/core.h>

#include <algorithm>

namespace d2t4 {
namespace {

Settings startingWith(Settings settings, const Equation& equation, Hold hold) {
    const Key key = coefficientKey(equation.model);
    // A κ that was typed stays as typed, rather than going through its rate and back.
    const bool wasGiven = settings.inForce(key) && settings.equation() == equation;
    const auto coefficient = wasGiven ? settings.number(key) : equation.coefficient();

    const Parameters& p = equation.parameters;
    settings.set(Key::Alpha, p.alpha).set(Key::SE, p.sE);
    if (equation.model == Model::Diffusion)
        settings.set(Key::SJ, p.sJ);
    if (hold == Hold::Coefficient && coefficient && equation.rateFor(*coefficient) &&
        declarationOf(key).limits.contains(*coefficient))
        settings.set(key, *coefficient);
    return settings;
}

} // namespace

void validate(const Case& experiment) {
    if (experiment.events.size() > maxEvents)
        throw InputError(fmt::format("A case can hold at most {} events.", maxEvents));
    Equation equation = experiment.settings.equation();
    experiment.settings.end();
    std::int64_t step = 0;
    for (const Event& event : experiment.events) {
        try {
            if (event.step < step)
                throw InputError("Events must be in order of step, from step 0 on.");
            step = event.step;
            if (const auto* tune = std::get_if<Tune>(&event.action))
                equation = tuned(equation, tune->key, tune->value);
        } catch (const InputError& error) {
            throw InputError(fmt::format("Event at step {}: {}", event.step, error.what()));
        }
    }
}

Equation equationAt(const Case& experiment, std::int64_t step) {
    Equation equation = experiment.settings.equation();
    for (const Event& event : experiment.events)
        if (const auto* tune = std::get_if<Tune>(&event.action);
            tune != nullptr && event.step <= step)
            equation = tuned(equation, tune->key, tune->value);
    return equation;
}

Case restarted(Case experiment, std::int64_t step, Hold hold) {
    experiment.settings = startingWith(experiment.settings, equationAt(experiment, step), hold);
    experiment.events.clear();
    return experiment;
}

Case edited(Case experiment, const Settings& changes) {
    Settings& settings = experiment.settings;
    // Each model has its own default for s_e, and its own meaning.
    if (changes.has(Key::Model) && changes.model() != settings.model()) {
        settings.clear(Key::SE);
        if (const double alpha = settings.number(Key::Alpha);
            alpha <= stableAlpha.low || alpha >= stableAlpha.high)
            settings.clear(Key::Alpha);
    }
    settings.overlay(changes);
    return experiment;
}

Settings withoutEnd(Settings settings) {
    settings.clear(Key::Steps);
    settings.clear(Key::Time);
    return settings;
}

Case savedAt(Case experiment, std::int64_t step, const ViewSettings& view) {
    experiment.view = view;
    experiment.view.resume = true;
    experiment.settings.set(Key::Steps, static_cast<double>(step));
    return experiment;
}

bool movesField(const Action& action) {
    return std::holds_alternative<Tune>(action);
}

std::vector<Event> dynamicEvents(std::span<const Event> events) {
    std::vector<Event> result;
    std::copy_if(events.begin(), events.end(), std::back_inserter(result),
                 [](const Event& event) { return movesField(event.action); });
    return result;
}

bool sameDynamics(const Case& a, const Case& b) {
    return a.settings == b.settings && dynamicEvents(a.events) == dynamicEvents(b.events);
}

} // namespace d2t4
