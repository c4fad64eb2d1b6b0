#include "core/toml/TomlScreen.h"

#include "core/base/Errors.h"
#include "core/base/Memory.h"
#include "core/base/Words.h"
#include "core/formula/Number.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace d2t4 {
namespace {

struct Spelling {
    std::string_view typographic;
    char plain;
};

constexpr std::array<Spelling, 5> spellings{
    {{"\u2212", '-'}, {"\u2013", '-'}, {"\u00A0", ' '}, {"\u202F", ' '}, {"\u2009", ' '}}};

/// Counts what the parser will recurse into, and allocate.
struct ParserLoad {
    int brackets = 0;
    int dots = 0; ///< Each part of a dotted key is a table within a table.
    std::size_t values = 0;

    void add(char sign) {
        brackets += sign == '[' || sign == '{' ? 1 : 0;
        brackets -= (sign == ']' || sign == '}') && brackets > 0 ? 1 : 0;
        dots = sign == '=' || sign == ',' || sign == '\n' ? 0 : dots + (sign == '.' ? 1 : 0);
        if (sign == '=' || sign == ',' || sign == '[' || (dots > 1 && sign == '.'))
            ++values;
    }
};

bool hasCommaBetweenDigits(std::string_view text) {
    for (std::size_t at = 1; at + 1 < text.size(); ++at)
        if (text[at] == ',' && isDigit(text[at - 1]) && isDigit(text[at + 1]))
            return true;
    return false;
}

} // namespace

std::size_t tomlLiteralLength(std::string_view text) {
    const char quote = text.front();
    if (quote == '#')
        return std::min(text.find('\n'), text.size());
    if (quote != '"' && quote != '\'')
        return 0;
    const std::string triple(3, quote);
    const std::string_view fence = text.substr(0, text.starts_with(triple) ? 3 : 1);
    for (std::size_t at = fence.size(); at < text.size(); ++at) {
        if (text[at] == '\\' && quote == '"')
            ++at;
        else if (fence.size() == 1 && (text[at] == quote || text[at] == '\n'))
            return at + 1;
        else if (text.substr(at).starts_with(fence)) // Up to two more quotes belong to the string.
            return std::min({text.find_first_not_of(quote, at), at + 5, text.size()});
    }
    return text.size();
}

std::string screenToml(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    ParserLoad load;
    while (!text.empty()) {
        if (const std::size_t length = tomlLiteralLength(text)) {
            plain += text.substr(0, length);
            text.remove_prefix(length);
            continue;
        }
        Spelling next{text.substr(0, 1), text.front()};
        if (static_cast<unsigned char>(next.plain) >= 0x80)
            for (const Spelling& spelling : spellings)
                if (text.starts_with(spelling.typographic))
                    next = spelling;
        plain += next.plain;
        text.remove_prefix(next.typographic.size());
        load.add(next.plain);
        if (std::max(load.brackets, load.dots) > maxNesting)
            throw InputError(fmt::format("line {}: Lists and tables can be nested at most {} deep.",
                                         std::count(plain.begin(), plain.end(), '\n') + 1,
                                         maxNesting));
        if (load.values > maxTomlValues)
            throw InputError(fmt::format("A case file can hold at most {} values.", maxTomlValues));
    }
    constexpr std::size_t bytesPerValue = 300;
    if (load.values > 10'000)
        requireMemory(bytesPerValue * load.values, "Reading this case");
    return plain;
}

std::string_view adviceOnLine(std::string_view text, std::size_t line) {
    for (; line > 1 && text.find('\n') != std::string_view::npos; --line)
        text.remove_prefix(text.find('\n') + 1);
    text = text.substr(0, text.find_first_of("#\n"));
    for (const std::string_view curly : {"“", "”", "„", "‘", "’", "«"})
        if (text.find(curly) != std::string_view::npos)
            return "Use straight quotes, not curly ones.";
    if (text.find_first_of("\"'") != std::string_view::npos)
        return {};
    const std::size_t equals = text.find('=');
    const std::string_view typed =
        trimmed(text.substr(equals == std::string_view::npos ? text.size() : equals + 1));
    const std::string value = normalised(typed);
    for (const std::string_view mark : {" ", "."})
        if (withoutThousandsMarks(typed, mark))
            return "Leave out the thousands separator.";
    if (withoutThousandsMarks(typed, ","))
        return "Leave out the separator: write thousands without a comma, and decimals with a "
               "point.";
    if (typed.starts_with('[') && typed.find_first_of("*/^(p") != std::string_view::npos)
        return "Put each sum in quotes, as in [\"sqrt(3)/2\", 0.5].";
    if (!parseNumber(typed) && evaluateNumber(typed))
        return "Put a sum in quotes, as in s_j = \"4/3\".";
    if (hasCommaBetweenDigits(text) && typed.find('(') == std::string_view::npos)
        return "Write decimals with a point, thousands without a comma, and pairs in [brackets].";
    if (value == "true" || value == "false")
        return "Write true and false in lower case.";
    if (value.starts_with('.') || value.ends_with('.'))
        return "Write a digit on each side of a decimal point.";
    if (!value.empty() && ((value.front() >= 'a' && value.front() <= 'z') ||
                           value.find_first_of("xy(") != std::string::npos))
        return "Put words and formulas in quotes.";
    return {};
}

} // namespace d2t4
