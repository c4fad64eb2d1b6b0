#include "core/io/TomlScreen.h"

#include "core/base/Errors.h"
#include "core/base/Memory.h"
#include "core/base/Words.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace d2t4 {
namespace {

/// The length of the string or comment that the text begins with; 0 if it begins with neither.
std::size_t literalLength(std::string_view text) {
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

struct Spelling {
    std::string_view typographic;
    char plain;
};

constexpr std::array<Spelling, 5> spellings{
    {{"\u2212", '-'}, {"\u2013", '-'}, {"\u00A0", ' '}, {"\u202F", ' '}, {"\u2009", ' '}}};

/// Counts what the parser will recurse into, and allocate.
class Tally {
public:
    void add(char sign) {
        if (sign == '[' || sign == '{')
            ++brackets_;
        else if (sign == ']' || sign == '}')
            brackets_ = std::max(0, brackets_ - 1);
        else if (sign == '.')
            ++dots_; // Each part of a dotted key is a table within a table.
        if (sign == '=' || sign == ',' || sign == '\n')
            dots_ = 0;
        if (sign == '=' || sign == ',' || sign == '[' || (dots_ > 1 && sign == '.'))
            ++values_;
    }

    bool isTooDeep() const { return brackets_ > maxNesting || dots_ > maxNesting; }
    std::size_t values() const { return values_; }

private:
    int brackets_ = 0;
    int dots_ = 0;
    std::size_t values_ = 0;
};

bool isDecimalDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

bool hasCommaBetweenDigits(std::string_view text) {
    for (std::size_t at = 1; at + 1 < text.size(); ++at)
        if (text[at] == ',' && isDecimalDigit(text[at - 1]) && isDecimalDigit(text[at + 1]))
            return true;
    return false;
}

} // namespace

std::string screenToml(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    Tally tally;
    while (!text.empty()) {
        if (const std::size_t length = literalLength(text)) {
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
        tally.add(next.plain);
        if (tally.isTooDeep())
            throw InputError(fmt::format("line {}: Lists and tables can be nested at most {} deep.",
                                         std::count(plain.begin(), plain.end(), '\n') + 1,
                                         maxNesting));
        if (tally.values() > maxTomlValues)
            throw InputError(fmt::format("A case file can hold at most {} values.", maxTomlValues));
    }
    constexpr std::size_t bytesPerValue = 300;
    if (tally.values() > 10'000)
        requireMemory(bytesPerValue * tally.values(), "Reading this case");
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
    if (hasCommaBetweenDigits(text))
        return "Write decimals with a point, thousands without a comma, and pairs in [brackets].";
    const std::size_t equals = text.find('=');
    const std::string value =
        equals == std::string_view::npos ? "" : normalised(text.substr(equals + 1));
    if (value == "true" || value == "false")
        return "Write true and false in lower case.";
    if (value.starts_with('.') || value.ends_with('.'))
        return "Write a digit on each side of a decimal point.";
    if (!value.empty() && value.front() >= 'a' && value.front() <= 'z')
        return "Put words and formulas in quotes.";
    return {};
}

} // namespace d2t4
