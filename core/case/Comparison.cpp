#include "core/case/Comparison.h"

#include "core/base/Words.h"

#include <fmt/format.h>

namespace d2t4 {

namespace {

/// What B does when a parameter of A has changed, and left A with this equation.
std::vector<Tune> following(const Case& experiment, Key parameter, const Equation& first,
                            Equation second) {
    const Settings& compare = experiment.compare.value();
    const Key rate = rateKey(first.model);
    std::vector<Tune> tunes;
    if (!differsIn(compare, parameter)) {
        tunes.push_back({parameter, valueOf(first.parameters, parameter)});
        second = tuned(second, parameter, tunes.back().value);
    }
    if (statedBy(experiment.settings) == Hold::Rates || differsIn(compare, rate) ||
        (parameter != rate && parameter != Key::Alpha) ||
        second.coefficient() == first.coefficient())
        return tunes;
    // A κ or ζ that no rate gives, such as a negative one, leaves B with the rate of A.
    const auto held = first.coefficient() ? second.rateFor(*first.coefficient()) : std::nullopt;
    std::erase_if(tunes, [rate](const Tune& tune) { return tune.key == rate; });
    tunes.push_back({rate, held.value_or(valueOf(first.parameters, rate))});
    return tunes;
}

/// B's differences with more laid over them. An overlay drops the values that no wall has a use
/// for, but the kind of a wall may come from A, so those go only where B's own kind of wall rules
/// them out.
Settings withMore(const Settings& compare, const Settings& changes) {
    Settings both = compare;
    both.overlay(changes);
    for (const Key key : wallKeys)
        if (compare.has(key) && !both.has(key) && !changes.has(Key::Walls))
            both.set(key, *compare.given(key));
    Boundaries kept = both.boundaries();
    for (const auto& [name, values] : compare.boundaries())
        for (const auto& [key, value] : values)
            if (!kept[name].contains(key) && !kept[name].contains(Key::Walls))
                both.addToBoundary(name, key, value);
    return both;
}

} // namespace

void requireComparable(Key key) {
    if (key == Key::Model || key == Key::Domain || key == Key::Outline || key == Key::Holes ||
        key == Key::Mesh || key == Key::Steps || key == Key::Time)
        throw SettingError(key, fmt::format("Two compared runs have the same model, domain and "
                                            "time, so they cannot differ in {}.",
                                            declarationOf(key).name));
}

void requireComparableSteps(double firstDt, double secondDt) {
    constexpr double most = 1e4;
    if (firstDt > most * secondDt)
        throw InputError(
            fmt::format("It would take more than {:g} steps for each of run A.", most));
}

bool differsIn(const Settings& compare, Key parameter) {
    return std::ranges::any_of(declarations(), [&](const Declaration& each) {
        return compare.has(each.key) && parameterOf(each.key) == parameter;
    });
}

Hold statedBy(const Settings& settings) {
    return settings.inForce(coefficientKey(settings.model())) ? Hold::Coefficient : Hold::Rates;
}

Case firstCase(Case experiment) {
    experiment.compare.reset();
    return experiment;
}

Case secondCase(const Case& experiment) {
    Case second{experiment.settings, {}, experiment.view};
    second.settings.overlay(experiment.compare.value());
    Equation a = experiment.settings.equation();
    Equation b = second.settings.equation();
    if (const auto end = experiment.settings.end())
        second.settings.set(Key::Steps, static_cast<double>(stepInSecond(*end, a.dt, b.dt)));
    for (const Event& event : experiment.events) {
        const std::int64_t step = stepInSecond(event.step, a.dt, b.dt);
        const auto* tune = std::get_if<Tune>(&event.action);
        if (tune == nullptr) {
            second.events.push_back({step, event.action});
            continue;
        }
        a = tuned(a, tune->key, tune->value);
        for (const Tune& each : following(experiment, parameterOf(tune->key), a, b)) {
            b = tuned(b, each.key, each.value);
            Event& added = second.events.emplace_back();
            added.step = step;
            added.action = each;
        }
    }
    return second;
}

std::int64_t stepInSecond(std::int64_t step, double firstDt, double secondDt) {
    return std::llround(std::min(static_cast<double>(step) * (firstDt / secondDt), 1e15));
}

Settings withDifferences(const Case& experiment, const Settings& changes) {
    Settings compare = withMore(experiment.compare.value_or(Settings()), changes);
    for (const Key key : {Key::Nx, Key::Refine, Key::Lattice})
        if (changes.has(key) && changes.number(key) == experiment.settings.number(key))
            compare.clear(key);
    return compare;
}

bool dropDifference(Settings& compare, Key varied) {
    const Settings before = compare;
    for (const Declaration& each : declarations())
        if (parameterOf(each.key) == parameterOf(varied))
            compare.clear(each.key);
    return compare != before;
}

void ComparisonChange::add(std::string_view text) {
    const std::size_t equals = text.find('=');
    const std::string name = normalised(trimmed(text.substr(0, equals)));
    if (equals == std::string_view::npos && name == "off") {
        drops_ = true;
        settings_.reset();
        return;
    }
    if (equals == std::string_view::npos && name != "on")
        throw InputError(fmt::format(
            "compare must be KEY=VALUE, as in s_j=1.9 or lattice=squares, or on or off, not {}.",
            inQuotes(text)));
    Settings& settings = settings_ ? *settings_ : settings_.emplace();
    if (equals == std::string_view::npos)
        return;
    if (name.starts_with("boundary."))
        return settings.addToBoundary(text.substr(text.find('.') + 1));
    if (name.starts_with("region."))
        return settings.addToRegion(text.substr(text.find('.') + 1));
    const auto key = keyNamed(name);
    if (!key)
        throw InputError(fmt::format("There is no setting {} to compare.{}", inQuotes(name),
                                     suggestion(name, settingNames())));
    requireComparable(*key);
    settings.add(*key, declarationOf(*key).parse(trimmed(text.substr(equals + 1))));
}

std::optional<Settings> ComparisonChange::appliedTo(const std::optional<Settings>& compare) const {
    if (drops_ || !compare)
        return settings_;
    return withMore(*compare, settings_.value_or(Settings()));
}

} // namespace d2t4
