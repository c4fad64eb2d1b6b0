#include "core/case/Restart.h"

#include "core/case/ActionRole.h"
#include "core/case/Comparison.h"
#include "core/settings/DomainShape.h"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

namespace d2t4 {

namespace {

enum class Unfoldable : std::uint8_t { Drop, Keep };

/// Which of the events are the script's. Both are in order of step.
std::vector<bool> markScripted(std::span<const Event> events, std::span<const Event> script) {
    std::vector<bool> scripted;
    auto next = script.begin();
    for (const Event& event : events) {
        const auto first =
            std::ranges::lower_bound(next, script.end(), event.step, {}, &Event::step);
        const auto end =
            std::ranges::upper_bound(first, script.end(), event.step, {}, &Event::step);
        const auto found = std::find(first, end, event);
        scripted.push_back(found != end);
        if (found != end)
            next = found + 1;
    }
    return scripted;
}

/// Settings that start with the folded parameters as `present` has them. κ or ζ is given if it was
/// before, or was typed since, and otherwise the rate.
Settings withFolded(Settings settings, std::span<const Tune> folded, const Parameters& present) {
    Settings byRates = holding(settings, Hold::Rates);
    for (const Tune& tune : folded) {
        byRates.set(parameterOf(tune.key), valueOf(present, parameterOf(tune.key)));
        settings.set(tune.key, tune.value);
    }
    try {
        if (settings.equation() == byRates.equation())
            return settings;
    } catch (const SettingError&) {
        // No rate gives that κ or ζ with the new α.
    }
    return settings.inForce(coefficientKey(settings.model())) ? holding(byRates, Hold::Coefficient)
                                                              : byRates;
}

/// Replaces the placing and removing of instruments by the ones that are left.
void compactInstruments(std::vector<Event>& events) {
    const Instruments instruments = instrumentsAfter(events);
    std::erase_if(events, [](const Event& event) { return !movesField(event.action); });
    for (const Vec2 at : instruments.probes)
        events.push_back({0, Probe{at}});
    if (instruments.profile)
        events.push_back({0, Profile{instruments.profile}});
}

Case foldOwnEvents(Case experiment, std::int64_t step, std::span<const Event> script,
                   Unfoldable unfoldable) {
    const std::vector<bool> scripted = markScripted(experiment.events, script);
    std::set<Key> scriptedParameters;
    for (std::size_t i = 0; i < scripted.size(); ++i)
        if (const auto* tune = std::get_if<Tune>(&experiment.events[i].action);
            tune != nullptr && scripted[i] && unfoldable == Unfoldable::Keep)
            scriptedParameters.insert(parameterOf(tune->key));

    std::vector<Tune> folded;
    std::vector<Event> kept;
    // The user's eraser must still come after the script's wall, and likewise for the rest.
    std::map<ActionRole, std::int64_t> lastScripted;
    std::optional<std::int64_t> lastInstrument;
    for (std::size_t i = 0; i < scripted.size(); ++i) {
        const Event& event = experiment.events[i];
        if (!scripted[i] && event.step > step)
            continue;
        const bool keepsStep = scripted[i] || event.step == 0 || unfoldable == Unfoldable::Keep;
        switch (roleOf(event.action)) {
        case ActionRole::Parameter:
            if (const Tune tune = std::get<Tune>(event.action);
                !scripted[i] && !scriptedParameters.contains(parameterOf(tune.key)))
                folded.push_back(tune);
            else if (keepsStep)
                kept.push_back(event);
            break;
        case ActionRole::Pulse:
            if (keepsStep)
                kept.push_back(event);
            break;
        case ActionRole::Source:
            if (!scripted[i] && i > 0 && !scripted[i - 1] &&
                replaces(event.action, experiment.events[i - 1].action))
                kept.pop_back(); // Of a drag, only its end is left.
            [[fallthrough]];
        case ActionRole::Wall:
        case ActionRole::Medium: {
            std::int64_t& last = lastScripted[roleOf(event.action)];
            last = scripted[i] ? event.step : last;
            kept.push_back({last, event.action});
            break;
        }
        case ActionRole::Instrument:
            lastInstrument = scripted[i] ? event.step : lastInstrument;
            kept.push_back({lastInstrument.value_or(0), event.action});
            break;
        }
    }

    const Hold stated = statedBy(experiment.settings);
    if (!folded.empty())
        experiment.settings =
            withFolded(experiment.settings, folded, equationAt(experiment, step).parameters);
    // What B has in common with A must not change by the way.
    if (experiment.compare && statedBy(experiment.settings) != stated)
        experiment.settings = holding(experiment.settings, stated);
    std::set<Key> foldedParameters;
    for (const Tune& tune : folded)
        foldedParameters.insert(parameterOf(tune.key));
    std::erase_if(kept, [&](const Event& event) {
        const auto* tune = std::get_if<Tune>(&event.action);
        return tune != nullptr && foldedParameters.contains(parameterOf(tune->key));
    });
    if (!lastInstrument)
        compactInstruments(kept);
    std::ranges::stable_sort(kept, {}, &Event::step);
    experiment.events = std::move(kept);
    return experiment;
}

} // namespace

Settings holding(const Settings& settings, Hold hold) {
    return restarted({settings}, 0, hold).settings;
}

Case rewound(Case experiment, std::int64_t step, std::span<const Event> script) {
    return foldOwnEvents(std::move(experiment), step, script, Unfoldable::Drop);
}

Case rewoundWith(Case experiment, std::int64_t step, std::span<const Event> script,
                 const Settings& changes, Hold hold) {
    experiment = rewound(std::move(experiment), step, script);
    // A κ or ζ would not suit a mesh file of quite another size.
    const auto sizeOf = [](const Settings& each) {
        return length(DomainShape(each).bounds().size());
    };
    if (changes.has(Key::Mesh) &&
        (experiment.settings.domain() != Domain::MeshFile ||
         !Interval{0.5, 2}.contains(sizeOf(changes) / sizeOf(experiment.settings))))
        experiment.settings = holding(experiment.settings, Hold::Rates);
    else if (changes.has(Key::Mesh) || changes.has(Key::Nx) || changes.has(Key::Refine) ||
             changes.has(Key::Lattice) || changes.has(Key::Lambda) || changes.has(Key::Alpha))
        experiment.settings =
            holding(experiment.settings, experiment.compare ? statedBy(experiment.settings) : hold);
    // The rates mean something else in the other model.
    if (changes.has(Key::Model) && changes.model() != experiment.settings.model())
        std::erase_if(experiment.events, [](const Event& event) {
            return std::holds_alternative<Tune>(event.action);
        });
    return edited(std::move(experiment), changes);
}

Case asOpening(Case experiment, std::span<const Event> script) {
    return foldOwnEvents(std::move(experiment), std::numeric_limits<std::int64_t>::max(), script,
                         Unfoldable::Keep);
}

Case studiedCase(const Case& experiment, std::int64_t step) {
    const Case fresh = restarted(experiment, step, Hold::Rates);
    return {fresh.settings, dynamicEvents(fresh.events)};
}

} // namespace d2t4
