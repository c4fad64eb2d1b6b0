#include "core/formula/Number.h"

#include "core/base/Words.h"
#include "core/formula/Expression.h"
#include "core/formula/FormulaError.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace d2t4 {

namespace {

/// Throws FormulaError.
double evaluateOrThrow(std::string_view text) {
    if (const auto plain = parseNumber(text))
        return *plain;
    // A space between thousands can mean nothing else, and it is how the window shows counts.
    for (const std::string_view space : {" ", "\u00A0", "\u2009", "\u202F"})
        if (const auto number = parseNumber(withoutThousandsMarks(text, space).value_or("")))
            return *number;
    return Expression(text, {}).evaluate({});
}

/// A sentence after a space, or nothing.
std::string spellingHint(std::string_view text, NumberKind kind) {
    const bool whole = kind == NumberKind::Whole;
    const auto number = evaluateNumber(text);
    for (const std::string_view mark : {",", "'", "’", "."}) {
        const auto digits = withoutThousandsMarks(text, mark);
        if (digits && (!number || (whole && *number != std::floor(*number))))
            return fmt::format(" Leave out the thousands separator: {}.{}", *digits,
                               whole || mark != "," ? "" : " Write decimals with a point.");
    }
    if (number || trimmed(text).empty())
        return {};
    if (evaluateNumber(withDecimalPoints(text)))
        return whole ? "" : " Write decimals with a point.";
    try {
        evaluateOrThrow(text);
    } catch (const FormulaError& error) {
        const std::string_view cause = error.what();
        // A plain word needs no lesson on formulas.
        if (std::any_of(text.begin(), text.end(), isDigit))
            return fmt::format(" At character {}, {}{}", error.position + 1, cause,
                               cause.ends_with('?') ? "" : ".");
    }
    return {};
}

} // namespace

bool NumberRule::allows(double value) const {
    return limits.contains(value) && (kind == NumberKind::Real || value == std::floor(value));
}

std::string NumberRule::description() const {
    return fmt::format("a {}number from {:g} to {:g}", kind == NumberKind::Whole ? "whole " : "",
                       limits.low, limits.high);
}

std::optional<double> evaluateNumber(std::string_view text) {
    try {
        return evaluateOrThrow(text);
    } catch (const FormulaError&) {
        return std::nullopt;
    }
}

double readNumber(std::string_view name, std::string_view text, const NumberRule& rule) {
    const auto number = evaluateNumber(text);
    if (number && rule.allows(*number))
        return *number;
    const std::string hint = spellingHint(text, rule.kind);
    std::string given = inQuotes(text);
    if (parseNumber(text) && hint.empty())
        given = fmt::format("{}", *number);
    else if (number && hint.empty())
        given +=
            std::isnan(*number) ? ", which has no value" : fmt::format(", which is {}", *number);
    throw InputError(
        fmt::format("{} must be {}, not {}.{}", name, rule.description(), given, hint));
}

std::vector<std::string_view> splitAtCommas(std::string_view text) {
    std::vector<std::string_view> parts;
    std::size_t from = 0;
    int depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
        if (text[i] == ',' && depth <= 0) {
            parts.push_back(text.substr(from, i - from));
            from = i + 1;
        }
    }
    parts.push_back(text.substr(from));
    return parts;
}

std::string withDecimalPoints(std::string_view text) {
    std::string pointed(text);
    for (const std::string_view part : splitAtCommas(text))
        if (const auto offset = part.data() - text.data(); offset > 0)
            pointed[offset - 1] = '.';
    return pointed;
}

std::vector<double> evaluateNumbers(std::string_view text) {
    std::vector<double> numbers;
    for (const std::string_view part : splitAtCommas(text)) {
        const auto number = evaluateNumber(part);
        if (!number)
            return {};
        numbers.push_back(*number);
    }
    return numbers;
}

std::optional<std::string> thousandsWarning(std::string_view name, std::string_view text) {
    const auto digits = withoutThousandsMarks(text, ".");
    const auto number = parseNumber(text);
    if (!digits || !number)
        return std::nullopt;
    return fmt::format("{} = {} was read as {}. For {}, leave out the point.", name, trimmed(text),
                       *number, *digits);
}

std::optional<std::string> withoutThousandsMarks(std::string_view text, std::string_view mark) {
    text = trimmed(text);
    const auto allDigits = [](std::string_view part) { return std::ranges::all_of(part, isDigit); };
    const std::size_t first = text.find(mark);
    if (first < 1 || first > 3 || text.front() == '0' || !allDigits(text.substr(0, first)))
        return std::nullopt;
    std::string digits(text.substr(0, first));
    for (text.remove_prefix(first); !text.empty(); text.remove_prefix(mark.size() + 3)) {
        if (!text.starts_with(mark) || text.size() < mark.size() + 3 ||
            !allDigits(text.substr(mark.size(), 3)))
            return std::nullopt;
        digits += text.substr(mark.size(), 3);
    }
    return digits;
}

} // namespace d2t4
