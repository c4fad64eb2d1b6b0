#include "core/settings/Settings.h"

#include "core/base/Words.h"
#include "core/settings/MeshedGrids.h"

#include <fmt/core.h>

#include <algorithm>

namespace d2t4 {
namespace {

bool belongsTo(Key key, Model model) {
    return !isTunable(key) || descriptionOf(model).has(key);
}

double rateGiving(const Equation& equation, double coefficient) {
    if (const auto rate = equation.rateFor(coefficient))
        return *rate;
    const Key key = coefficientKey(equation.model);
    const std::string_view rate = declarationOf(rateKey(equation.model)).name;
    throw SettingError(
        key,
        fmt::format("No {0} gives {1} = {2} when alpha = {3}: that needs alpha {4}. "
                    "Change alpha, or give {0} instead of {1}.",
                    rate, declarationOf(key).name, coefficient, equation.parameters.alpha,
                    descriptionOf(equation).coefficientFactor(stableAlpha.low) == 0 ? "above -3"
                                                                                    : "below 1"));
}

} // namespace

bool areRivals(Key a, Key b) {
    const auto names = [](Key one, Key other) {
        const Declaration& declaration = declarationOf(one);
        return declaration.standsFor == other || std::ranges::count(declaration.rivals, other) > 0;
    };
    return names(a, b) || names(b, a);
}

bool isTunable(Key key) {
    return declarationOf(parameterOf(key)).parameter != nullptr;
}

void requireTunable(Key key) {
    if (isTunable(key))
        return;
    std::vector<std::string_view> names;
    for (const Declaration& each : declarations())
        if (isTunable(each.key))
            names.push_back(each.name);
    throw SettingError(key, fmt::format("{} cannot change during a run; only {} can.",
                                        declarationOf(key).name, listed(names)));
}

void requireInModel(Key key, double value, Model model) {
    if (belongsTo(key, model) || (parameterOf(key) == key && value == 0))
        return;
    const auto owner = std::ranges::find_if(models(), [key](auto& each) { return each.has(key); });
    throw SettingError(key, fmt::format("{} belongs to {}{}", declarationOf(key).name, owner->name,
                                        descriptionOf(model).parameterAdvice));
}

Settings& Settings::set(Key key, Value value) {
    declarationOf(key).check(value);
    if (const Kind kind = declarationOf(key).kind; kind == Kind::Polygon || kind == Kind::Polygons)
        value = declarationOf(key).parse(
            std::get<std::string>(value)); // One spelling, so that equal outlines compare equal.
    clear(key);
    for (const Declaration& other : declarations())
        if (areRivals(key, other.key))
            clear(other.key);
    given_[static_cast<int>(key)] = std::move(value);
    return *this;
}

void Settings::clear(Key key) {
    given_[static_cast<int>(key)].reset();
    if (key == Key::Mesh) {
        meshes_.file.reset();
        meshes_.path.clear();
    }
}

void Settings::add(Key key, Value value) {
    const std::string_view name = declarationOf(key).name;
    if (has(key))
        throw SettingError(key, fmt::format("{} is given twice.", name));
    for (const Declaration& other : declarations())
        if (has(other.key) && areRivals(key, other.key))
            throw SettingError(key,
                               fmt::format("Give either {} or {}, not both.", other.name, name));
    set(key, std::move(value));
}

void Settings::overlay(const Settings& other) {
    overlayWalls(other);
    overlayDomain(other);
    if (other.has(Key::Model) && other.model() != model())
        for (const Declaration& declaration : declarations())
            // A rate that the old model held at 0 must not stay so in the new one.
            if (!belongsTo(declaration.key, other.model()) ||
                (declaration.parameter != nullptr && !belongsTo(declaration.key, model())))
                clear(declaration.key);
    for (const Declaration& declaration : declarations())
        if (other.has(declaration.key))
            set(declaration.key, other.valueOrDefault(declaration.key));
    if (other.has(Key::Mesh))
        meshes_ = other.meshes_;
}

Value Settings::valueOrDefault(Key key) const {
    const auto& given = given_[static_cast<int>(key)];
    return given            ? *given
           : key == Key::Nx ? defaultNxOf(*this)
                            : declarationOf(key).fallback.value();
}

std::optional<Value> Settings::inForce(Key key) const {
    if (!belongsTo(key, model()) || !isUsedByWalls(key))
        return std::nullopt;
    if ((key == Key::Nx || key == Key::Refine) && key != meshSizeKey(domain()))
        return std::nullopt;
    if (key == Key::Holes && domain() != Domain::Polygon)
        return std::nullopt;
    if (key == Key::Domain && domain() == Domain::Polygon)
        return static_cast<double>(Domain::Polygon);
    if (has(key) || key == Key::Nx)
        return valueOrDefault(key);
    if (key == rateKey(model())) // Unless it is given, the coefficient's default sets it.
        return std::nullopt;
    for (const Declaration& other : declarations())
        if (has(other.key) && areRivals(key, other.key))
            return std::nullopt;
    return declarationOf(key).fallback;
}

double Settings::number(Key key) const {
    return std::get<double>(valueOrDefault(key));
}

Mode Settings::mode() const {
    return std::get<Mode>(valueOrDefault(Key::Mode));
}

std::string Settings::formula(Key key) const {
    return has(key) || declarationOf(key).fallback ? std::get<std::string>(valueOrDefault(key))
                                                   : "0";
}

Equation Settings::equation(double dx) const {
    const double lambda = number(Key::Lambda);
    Equation result{model(), {lambda, number(Key::Alpha), 0, 0}, dx / lambda, lattice()};
    for (const Declaration& each : declarations())
        if (isTunable(each.key) && (has(each.key) || inForce(each.key)))
            result = tuned(result, each.key, number(each.key));
    return result;
}

std::optional<std::int64_t> Settings::end() const {
    if (has(Key::Steps))
        return static_cast<std::int64_t>(number(Key::Steps));
    if (!has(Key::Time))
        return std::nullopt;
    const double steps = std::round(number(Key::Time) * number(Key::Lambda) / dx());
    const Interval limits = declarationOf(Key::Steps).limits;
    if (!limits.contains(steps))
        throw SettingError(Key::Time, fmt::format("time = {} would take more than {:g} steps.",
                                                  number(Key::Time), limits.high));
    return static_cast<std::int64_t>(steps);
}

Equation tuned(Equation equation, Key key, double value) {
    requireTunable(key);
    declarationOf(key).check(value);
    requireInModel(key, value, equation.model);
    equation.parameters.*declarationOf(parameterOf(key)).parameter =
        parameterOf(key) == key ? value : rateGiving(equation, value);
    return equation;
}

} // namespace d2t4
