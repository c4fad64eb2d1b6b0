#include "core/base/Words.h"
#include "core/formula/FormulaError.h"
#include "core/formula/Number.h"
#include "core/meshing/PointText.h"
#include "core/settings/FormulaSettings.h"
#include "core/settings/Settings.h"

#include <fmt/core.h>

#include <algorithm>

namespace d2t4 {
namespace {

constexpr Interval rateLimits{-0.1, 2.5};
constexpr Interval rateSlider{-0.1, 2.1};

std::vector<std::string_view> modelNames() {
    std::vector<std::string_view> names;
    for (const ModelDescription& model : models())
        names.push_back(model.name);
    return names;
}

std::vector<Declaration> declare() {
    return {
#define SETTING(id, ...) {.key = Key::id, __VA_ARGS__},
#include "core/settings/Settings.def"
#undef SETTING
    };
}

[[noreturn]] void refuse(const Declaration& declaration, std::string_view given,
                         std::string_view hint = {}) {
    throw SettingError(declaration.key, fmt::format("{} must be {}, not {}.{}", declaration.name,
                                                    declaration.allowed(), given, hint));
}

bool isWhole(double value) {
    return value == std::floor(value);
}

NumberRule ruleOf(const Declaration& declaration) {
    return {declaration.limits,
            declaration.kind == Kind::Real ? NumberKind::Real : NumberKind::Whole};
}

void checkFormula(const Declaration& declaration, const std::string& text) {
    try {
        readFormula(declaration.key, text);
    } catch (const FormulaError& error) {
        const std::string_view cause = error.what();
        throw SettingError(declaration.key,
                           fmt::format("{} = {}, at character {}: {}{}", declaration.name,
                                       inQuotes(text), error.position + 1, cause,
                                       cause.ends_with('?') ? "" : "."),
                           error.position);
    }
}

Mode parsePair(const Declaration& declaration, std::string_view text) {
    const std::vector<double> indices = evaluateNumbers(text);
    const NumberRule rule = ruleOf(declaration);
    if (indices.size() == 2 && rule.allows(indices[0]) && rule.allows(indices[1]))
        return {static_cast<int>(indices[0]), static_cast<int>(indices[1])};
    refuse(declaration, inQuotes(text));
}

} // namespace

std::span<const Declaration> declarations() {
    static const std::vector<Declaration> all = declare();
    return all;
}

const Declaration& declarationOf(Key key) {
    return declarations()[static_cast<int>(key)];
}

std::vector<std::string_view> settingNames() {
    std::vector<std::string_view> names;
    for (const Declaration& declaration : declarations())
        names.push_back(declaration.name);
    return names;
}

std::optional<Key> keyNamed(std::string_view name) {
    const auto index = indexOf(name, settingNames());
    return index ? std::optional(static_cast<Key>(*index)) : std::nullopt;
}

std::string Declaration::allowed() const {
    switch (kind) {
    case Kind::Choice: return listed(choices);
    case Kind::Pair:
        return fmt::format("two whole numbers from {:g} to {:g}", limits.low, limits.high);
    case Kind::Formula:
        return key == Key::Exact ? "a formula in x, y and t, which may use kappa, zeta and c0"
                                 : "a formula in x and y";
    case Kind::Polygon: return "a list of corners, such as [[0, 0], [1, 0], [0.5, 1]]";
    case Kind::Polygons:
        return "a list of lists of corners, such as [[[0.4, 0.2], [0.6, 0.2], [0.5, 0.5]]]";
    case Kind::File: return "the name of a .msh file";
    case Kind::Integer:
    case Kind::Real: break;
    }
    return ruleOf(*this).description();
}

std::string Declaration::format(const Value& value) const {
    if (const auto* mode = std::get_if<Mode>(&value))
        return fmt::format("{},{}", mode->m, mode->n);
    if (const auto* text = std::get_if<std::string>(&value))
        return *text;
    const double number = std::get<double>(value);
    if (kind == Kind::Choice && number >= 0 && number < static_cast<double>(choices.size()))
        return std::string(choices[static_cast<int>(number)]);
    return fmt::format("{}", number);
}

Value Declaration::parse(std::string_view text) const {
    if (kind == Kind::Pair)
        return parsePair(*this, text);
    if (kind == Kind::Formula) {
        checkFormula(*this, std::string(text));
        return std::string(text);
    }
    if (kind == Kind::Choice) {
        if (const auto index = indexOf(text, choices))
            return static_cast<double>(*index);
        refuse(*this, inQuotes(text), suggestion(text, choices));
    }
    if (kind == Kind::File)
        return std::string(text);
    try {
        if (kind == Kind::Polygon || kind == Kind::Polygons)
            return kind == Kind::Polygon ? formatPolygon(parsePolygon(text))
                                         : formatPolygons(parsePolygons(text));
        return readNumber(name, text, ruleOf(*this));
    } catch (const InputError& error) {
        throw SettingError(key, error.what());
    }
}

std::optional<std::string> Declaration::warningOn(std::string_view text) const {
    if (kind == Kind::Integer)
        return thousandsWarning(name, text);
    const auto warning = kind == Kind::Formula ? readFormula(key, text) : std::nullopt;
    return warning ? std::optional(fmt::format("{} = {}: {}", name, inQuotes(text), *warning))
                   : std::nullopt;
}

void Declaration::check(const Value& value) const {
    const auto* number = std::get_if<double>(&value);
    const auto* mode = std::get_if<Mode>(&value);
    bool fits = false;
    switch (kind) {
    case Kind::Choice:
        fits = number != nullptr && isWhole(*number) && *number >= 0 &&
               *number < static_cast<double>(choices.size());
        break;
    case Kind::Integer:
    case Kind::Real: fits = number != nullptr && ruleOf(*this).allows(*number); break;
    case Kind::Pair:
        fits = mode != nullptr && limits.contains(mode->m) && limits.contains(mode->n);
        break;
    case Kind::Polygon:
    case Kind::Polygons:
    case Kind::File:
        fits = std::holds_alternative<std::string>(value) &&
               !std::get<std::string>(parse(std::get<std::string>(value))).empty();
        break;
    case Kind::Formula:
        fits = std::holds_alternative<std::string>(value);
        if (fits)
            checkFormula(*this, std::get<std::string>(value));
        break;
    }
    if (!fits)
        refuse(*this, format(value));
}

} // namespace d2t4
