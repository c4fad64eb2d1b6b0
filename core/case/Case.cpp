#include "core/case/Case.h"

#include "core/base/Overloaded.h"
#include "core/case/ActionRole.h"
#include "core/case/Comparison.h"
#include "core/settings/DomainShape.h"
#include "core/settings/MeshedGrids.h"
#include "core/settings/WallRules.h"
#include "core/unstructured/UnstructuredGrid.h"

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
    for (const Key parameter : descriptionOf(equation).parameters)
        if (parameterOf(parameter) == parameter)
            settings.set(parameter, valueOf(p, parameter));
    if (hold == Hold::Coefficient && coefficient && equation.rateFor(*coefficient) &&
        declarationOf(key).limits.contains(*coefficient))
        settings.set(key, *coefficient);
    return settings;
}

/// A tone becomes a heater, and a heater a tone, of a size that shows.
PlacedSource inModel(PlacedSource source, Model model, const Settings& settings) {
    const double unit = lengthUnitOf(DomainShape(settings).bounds());
    const double side =
        isMeshed(settings.domain()) ? meshedGridOf(settings)->side() : 1.0 / settings.nx();
    const PlacedSource usual = usualSource(Settings()
                                               .set(Key::Model, model)
                                               .set(Key::Lambda, settings.number(Key::Lambda))
                                               .equation(settings.dx()),
                                           side, unit);
    source.frequency = usual.frequency;
    source.amplitude = std::copysign(usual.amplitude, source.amplitude);
    source.phase = 0;
    return source;
}

/// After an outline has been edited, or another mesh file chosen: drops the names that are gone,
/// and the events that are now outside.
void dropMisfits(Case& experiment, const Settings& changes) {
    Settings& settings = experiment.settings;
    checkMeshSettings(settings);
    const DomainShape domain(settings);
    const auto known = [](const Boundaries& given, const std::vector<MeshGroup>& groups) {
        Boundaries kept;
        for (const MeshGroup& group : groups)
            if (const auto key = keyOf(given, group.name, group.number))
                kept.insert(*given.find(*key));
        return kept;
    };
    if (changes.boundaries().empty())
        settings.overlay(withBoundaries(known(settings.boundaries(), domain.walls())));
    if (changes.regions().empty())
        settings.overlay(withRegions(known(settings.regions(), domain.regions())));
    if (auto& compare = experiment.compare)
        compare->keepParts(known(compare->boundaries(), domain.walls()),
                           known(compare->regions(), domain.regions()));
    std::erase_if(experiment.events, [&](const Event& event) {
        try {
            checkPlace(event.action, domain);
            return false;
        } catch (const InputError&) {
            return true;
        }
    });
}

void watch(Instruments& instruments, const Action& action) {
    std::visit(Overloaded{[](const Tune&) {}, [](const Pulse&) {}, [](const Stroke&) {},
                          [](const PlacedSource&) {}, [](const RemoveSource&) {},
                          [](const MediumPatch&) {}, [](const DrawnWallRule&) {},
                          [&](const Probe& probe) { instruments.apply(probe); },
                          [&](const RemoveProbe& removal) { instruments.apply(removal); },
                          [&](const Profile& profile) { instruments.apply(profile); }},
               action);
}

} // namespace

Instruments instrumentsAfter(std::span<const Event> events) {
    Instruments instruments;
    for (const Event& event : events)
        watch(instruments, event.action);
    return instruments;
}

Sources sourcesAfter(std::span<const Event> events) {
    Sources sources;
    for (const Event& event : events) {
        if (const auto* source = std::get_if<PlacedSource>(&event.action))
            sources.apply(*source);
        else if (const auto* removal = std::get_if<RemoveSource>(&event.action))
            sources.apply(*removal);
    }
    return sources;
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
        case ActionRole::Wall:
        case ActionRole::Medium:
        case ActionRole::Source: return false;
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
        for (const Key rate : descriptionOf(settings.model()).parameters)
            if (experiment.compare && rate != Key::Alpha)
                experiment.compare->clear(rate);
        for (Event& event : experiment.events)
            if (auto* source = std::get_if<PlacedSource>(&event.action))
                *source = inModel(*source, changes.model(), settings);
    }
    const Settings before = settings;
    settings.overlay(changes);
    const Domain from = before.domain();
    const Domain to = settings.domain();
    // The default κ and ζ suit one scale only, and a file may have any.
    if (to == Domain::MeshFile && settings.model() != before.model() &&
        !changes.has(coefficientKey(settings.model())) && !changes.has(rateKey(settings.model())))
        settings.set(rateKey(settings.model()), descriptionOf(settings.model()).meshFileRate);
    if (isMeshed(from) || isMeshed(to)
            ? from != to || (changes.has(Key::Mesh) &&
                             DomainShape(settings).bounds() != DomainShape(before).bounds())
            : boundsOf(from) != boundsOf(to))
        experiment.events.clear();
    if (experiment.compare && from != to)
        experiment.compare->keepParts({}, {});
    if (experiment.compare && meshSizeKey(from) != meshSizeKey(to)) {
        experiment.compare->clear(meshSizeKey(from));
        experiment.compare->clear(Key::Lattice);
    }
    if (changes.has(Key::Outline) || changes.has(Key::Holes) || changes.has(Key::Mesh))
        dropMisfits(experiment, changes);
    return experiment;
}

std::optional<std::vector<Tune>> asTunes(Settings settings) {
    std::vector<Tune> tunes;
    for (const Declaration& each : declarations())
        if (isTunable(each.key) && settings.has(each.key)) {
            tunes.push_back({each.key, settings.number(each.key)});
            settings.clear(each.key);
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
    case ActionRole::Wall:
    case ActionRole::Medium:
    case ActionRole::Source: return true;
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
