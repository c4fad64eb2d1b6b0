#include "core/experiment/Case.h"

#include "core/base/Overloaded.h"
#include "core/exact/Formula.h"
#include "core/experiment/ActionRole.h"
#include "core/experiment/Comparison.h"
#include "core/experiment/Footprint.h"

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

void checkWalls(const Settings& settings) {
    const bool fixed = hasWallValue(settings.walls());
    if (!fixed && settings.has(Key::WallValue) &&
        !Formula(settings.formula(Key::WallValue)).isZero())
        throw SettingError(Key::WallValue, "wall_value needs walls = fixed.");
    const Domain domain = settings.domain();
    if (!fixed || settings.isTyped() || domain == Domain::Rectangle)
        return;
    if (settings.mode().m == 0 || (settings.mode().n == 0 && domain != Domain::Channel))
        throw SettingError(
            Key::Mode, fmt::format("Between fixed walls mode {},{} is zero everywhere. "
                                   "Make {} at least 1.",
                                   settings.mode().m, settings.mode().n,
                                   domain == Domain::Channel ? "its first index" : "both indices"));
}

void checkCells(const Settings& settings) {
    // A hexagon is centred on a corner of the paper's triangles, and two rows have none inside.
    if (settings.nx() < 3 && cellCountFor(settings) == 0)
        throw SettingError(Key::Nx, fmt::format("With nx = {} no {} fit in this domain. Raise nx.",
                                                settings.nx(), nameOf(settings.lattice())));
}

void checkComparison(const Case& experiment) {
    for (const Declaration& each : declarations())
        if (experiment.compare.value().has(each.key))
            requireComparable(each.key);
    try {
        const Case second = secondCase(experiment);
        validate(second);
        constexpr double most = 1e4;
        if (experiment.settings.equation().dt > most * second.settings.equation().dt)
            throw InputError(
                fmt::format("It would take more than {:g} steps for each of run A.", most));
    } catch (const InputError& error) {
        throw InputError(fmt::format("Run B: {}", error.what()));
    }
}

void requireWithin(std::string_view name, double value, Interval limits) {
    if (!limits.contains(value))
        throw InputError(fmt::format("{} must be from {:g} to {:g}, not {}.", name, limits.low,
                                     limits.high, value));
}

void watch(Instruments& instruments, const Action& action) {
    std::visit(Overloaded{[](const Tune&) {}, [](const Pulse&) {}, [](const Stroke&) {},
                          [&](const Probe& probe) { instruments.apply(probe); },
                          [&](const RemoveProbe& removal) { instruments.apply(removal); },
                          [&](const Profile& profile) { instruments.apply(profile); }},
               action);
}

} // namespace

void checkPlace(const Action& action, const Mesh& mesh) {
    const auto inside = [&mesh](std::string_view what, Vec2 point) {
        if (!mesh.cellAt(point))
            throw InputError(fmt::format("The {} at ({:g}, {:g}) is outside the domain.", what,
                                         point.x, point.y));
    };
    const auto near = [](Vec2 point) {
        requireWithin("x", point.x, {-100, 100});
        requireWithin("y", point.y, {-100, 100});
    };
    std::visit(Overloaded{[](const Tune&) {},
                          [&](const Pulse& pulse) {
                              inside("pulse", pulse.at);
                              requireWithin("width", pulse.width, pulseWidthLimits);
                              requireWithin("amplitude", pulse.amplitude, pulseAmplitudeLimits);
                          },
                          [&](const Stroke& stroke) {
                              if (stroke.points.empty())
                                  throw InputError("A wall needs at least one point.");
                              requireWithin("radius", stroke.radius, strokeRadiusLimits);
                              std::for_each(stroke.points.begin(), stroke.points.end(), near);
                          },
                          [&](const Probe& probe) { inside("probe", probe.at); },
                          [&](const RemoveProbe& removal) { near(removal.at); },
                          [&](const Profile& profile) {
                              if (!profile.line)
                                  return;
                              near(profile.line->from);
                              near(profile.line->to);
                              if (length(profile.line->to - profile.line->from) < 1e-9)
                                  throw InputError("A profile needs two different points.");
                          }},
               action);
}

Instruments instrumentsAfter(std::span<const Event> events) {
    Instruments instruments;
    for (const Event& event : events)
        watch(instruments, event.action);
    return instruments;
}

void checkSize(const Case& experiment) {
    const auto atMost = [](std::size_t count, std::size_t limit, std::string_view what) {
        if (count > limit)
            throw InputError(fmt::format("A case can hold at most {} {}.", limit, what));
    };
    std::size_t points = 0;
    for (const Event& event : experiment.events)
        if (const auto* stroke = std::get_if<Stroke>(&event.action))
            points += stroke->points.size();
    atMost(experiment.events.size(), maxEvents, "events");
    atMost(points, maxWallPoints, "points of walls");
    atMost(experiment.title.size(), maxTitleBytes, "bytes of title");
    atMost(experiment.text.size(), maxTextBytes, "bytes of text");
}

void validate(const Case& experiment) {
    checkSize(experiment);
    Equation equation = experiment.settings.equation();
    experiment.settings.end();
    checkWalls(experiment.settings);
    checkCells(experiment.settings);
    const Mesh mesh = experiment.settings.mesh();
    Instruments instruments;
    std::int64_t step = 0;
    for (const Event& event : experiment.events) {
        try {
            if (event.step < step)
                throw InputError("Events must be in order of step, from step 0 on.");
            step = event.step;
            checkPlace(event.action, mesh);
            watch(instruments, event.action);
            if (const auto* tune = std::get_if<Tune>(&event.action))
                equation = tuned(equation, tune->key, tune->value);
        } catch (const InputError& error) {
            throw InputError(fmt::format("Event at step {}: {}", event.step, error.what()));
        }
    }
    if (experiment.compare)
        checkComparison(experiment);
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
    auto& events = experiment.events;
    std::erase_if(events, [step](const Event& event) { return event.step > step; });
    const Instruments instruments = instrumentsAfter(events);
    std::erase_if(events, [](const Event& event) {
        switch (roleOf(event.action)) {
        case ActionRole::Wall: return false;
        case ActionRole::Pulse: return event.step != 0;
        case ActionRole::Parameter:
        case ActionRole::Instrument: break;
        }
        return true;
    });
    for (Event& event : events)
        event.step = 0;
    for (const Vec2 at : instruments.probes)
        events.push_back({0, Probe{at}});
    if (instruments.profile)
        events.push_back({0, Profile{instruments.profile}});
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
        for (const Key rate : {Key::SJ, Key::Kappa, Key::SE, Key::Zeta})
            if (experiment.compare)
                experiment.compare->clear(rate);
    }
    if (changes.has(Key::Domain) && boundsOf(changes.domain()) != boundsOf(settings.domain()))
        experiment.events.clear();
    settings.overlay(changes);
    return experiment;
}

std::optional<std::vector<Tune>> asTunes(Settings settings) {
    std::vector<Tune> tunes;
    for (const Key key : {Key::Alpha, Key::SJ, Key::Kappa, Key::SE, Key::Zeta})
        if (settings.has(key)) {
            tunes.push_back({key, settings.number(key)});
            settings.clear(key);
        }
    return settings == Settings{} ? std::optional(tunes) : std::nullopt;
}

Settings withoutEnd(Settings settings) {
    settings.clear(Key::Steps);
    settings.clear(Key::Time);
    return settings;
}

Case savedAt(Case experiment, std::int64_t step, const ViewSettings& view) {
    experiment.view = view;
    experiment.view.resume = true;
    experiment.resumeStep.reset();
    experiment.settings.set(Key::Steps, static_cast<double>(step));
    return experiment;
}

bool movesField(const Action& action) {
    switch (roleOf(action)) {
    case ActionRole::Parameter:
    case ActionRole::Pulse:
    case ActionRole::Wall: return true;
    case ActionRole::Instrument: break;
    }
    return false;
}

std::vector<Event> dynamicEvents(std::span<const Event> events) {
    std::vector<Event> result;
    std::copy_if(events.begin(), events.end(), std::back_inserter(result),
                 [](const Event& event) { return movesField(event.action); });
    return result;
}

bool sameDynamics(const Case& a, const Case& b) {
    return a.settings == b.settings && a.compare == b.compare &&
           dynamicEvents(a.events) == dynamicEvents(b.events);
}

} // namespace d2t4
