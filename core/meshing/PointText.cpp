#include "core/meshing/PointText.h"

#include "core/base/Errors.h"
#include "core/base/Words.h"
#include "core/formula/Number.h"
#include "core/meshing/Outline.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

int depthChangeAt(char sign) {
    return sign == '[' || sign == '(' ? 1 : sign == ']' || sign == ')' ? -1 : 0;
}

/// The parts between the separators that are in no bracket, without empty ones.
std::vector<std::string_view> splitOutsideBrackets(std::string_view text,
                                                   std::string_view separators) {
    std::vector<std::string_view> parts;
    int depth = 0;
    for (std::size_t from = 0, at = 0; at <= text.size(); ++at) {
        if (at < text.size() && ((depth += depthChangeAt(text[at])) > 0 ||
                                 separators.find(text[at]) == std::string_view::npos))
            continue;
        if (const std::string_view item = trimmed(text.substr(from, at - from)); !item.empty())
            parts.push_back(item);
        from = at + 1;
    }
    return parts;
}

/// What is inside, if one pair of brackets holds the whole text.
std::optional<std::string_view> insideBrackets(std::string_view text) {
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at)
        if ((depth += depthChangeAt(text[at])) <= 0)
            return at > 0 && at + 1 == text.size() ? std::optional(trimmed(text.substr(1, at - 1)))
                                                   : std::nullopt;
    return std::nullopt;
}

/// The items of a list in which each has its own brackets; none if it is not such a list.
std::optional<std::vector<std::string_view>> bracketedItems(std::string_view text) {
    const std::vector<std::string_view> items = splitOutsideBrackets(text, ",; \t\r\n");
    const bool all = std::ranges::all_of(
        items, [](std::string_view item) { return insideBrackets(item).has_value(); });
    return all ? std::optional(items) : std::nullopt;
}

Vec2 parseCorner(std::string_view text) {
    const std::string_view pair = insideBrackets(text).value_or(text);
    std::vector<std::string_view> parts = splitOutsideBrackets(pair, ",");
    if (parts.size() == 1)
        parts = splitOutsideBrackets(pair, " \t");
    const auto x = parts.size() == 2 ? evaluateNumber(parts[0]) : std::nullopt;
    const auto y = parts.size() == 2 ? evaluateNumber(parts[1]) : std::nullopt;
    if (!x || !y)
        throw InputError(fmt::format(
            "{} is not a corner. Write corners as in (0, 0) (1, 0) (0.5, 1), with decimal points.",
            inQuotes(text)));
    if (!outlineLimits.contains({*x, *y}))
        throw InputError(
            fmt::format("The corner {} is beyond ±{:g}.", inQuotes(text), outlineLimits.high.x));
    return {*x, *y};
}

} // namespace

Polygon parsePolygon(std::string_view text) {
    text = trimmed(text);
    text = insideBrackets(text).value_or(text);
    const bool inRows = text.find_first_of(";\n") != std::string_view::npos;
    Polygon corners;
    for (const std::string_view item :
         bracketedItems(text).value_or(splitOutsideBrackets(text, inRows ? ";\n" : " \t")))
        corners.push_back(parseCorner(item));
    if (corners.size() > 3 && corners.back() == corners.front())
        corners.pop_back();
    return corners;
}

std::vector<Polygon> parsePolygons(std::string_view text) {
    std::vector<std::string_view> parts = splitOutsideBrackets(text, "|");
    if (parts.size() == 1)
        if (const auto items = bracketedItems(insideBrackets(parts[0]).value_or(parts[0])))
            // Polygons, unless the items are corners.
            if (items->empty() ||
                splitOutsideBrackets(insideBrackets(items->front()).value(), ",; \t\r\n").size() >
                    2 ||
                insideBrackets(items->front())->starts_with('['))
                parts = *items;
    std::vector<Polygon> polygons(parts.size());
    std::ranges::transform(parts, polygons.begin(), parsePolygon);
    return polygons;
}

std::string formatPolygon(const Polygon& corners) {
    std::string text;
    // Adding 0 drops the sign of a zero.
    for (const Vec2 corner : corners)
        text += fmt::format("{}[{}, {}]", text.empty() ? "" : ", ", corner.x + 0.0, corner.y + 0.0);
    return "[" + text + "]";
}

std::string formatPolygons(std::span<const Polygon> polygons) {
    std::string text;
    for (const Polygon& polygon : polygons)
        text += (text.empty() ? "" : ", ") + formatPolygon(polygon);
    return "[" + text + "]";
}

} // namespace d2t4
