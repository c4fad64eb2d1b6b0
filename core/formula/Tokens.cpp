#include "core/formula/Tokens.h"

#include "core/base/Words.h"
#include "core/formula/FormulaError.h"

#include <fmt/format.h>

#include <algorithm>

namespace d2t4 {

namespace {

struct Respelling {
    std::string_view typed;
    std::string_view plain;
};

// A longer spelling stands before any that begins it.
constexpr auto signs = std::to_array<Respelling>(
    {{"**", "^"},  {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"&&", "&&"},
     {"||", "||"}, {"+", "+"},   {"-", "-"},   {"*", "*"},   {"/", "/"},   {"^", "^"},
     {"<", "<"},   {">", ">"},   {"(", "("},   {")", ")"},   {",", ","},   {"?", "?"},
     {":", ":"},   {"!", "!"},   {"−", "-"},   {"–", "-"},   {"·", "*"},   {"⋅", "*"},
     {"×", "*"},   {"∗", "*"},   {"÷", "/"},   {"∕", "/"},   {"≤", "<="},  {"≥", ">="},
     {"≠", "!="},  {"∧", "&&"},  {"∨", "||"},  {"¬", "!"},   {"√", "√"}});

/// Signs that mean different things in different languages, each with what to write instead.
constexpr auto refusedSigns =
    std::to_array<Respelling>({{"//", "write floor(a/b)"},
                               {"%", "write mod(a, b) for a remainder"},
                               {"&", "write \"and\" or && between conditions"},
                               {"|", "write abs(x) for |x|, and \"or\" or || between conditions"},
                               {"=<", "write <="},
                               {"=>", "write >="},
                               {"<>", "write !="},
                               {"=", "give only the right-hand side, and compare with =="},
                               {"[", "use round brackets"},
                               {"]", "use round brackets"},
                               {"{", "use round brackets"},
                               {"}", "use round brackets"},
                               {";", "put commas between arguments"},
                               {"\\", "write TeX as plain text, as in 4/3 for \\frac{4}{3}"}});

constexpr auto blanks =
    std::to_array<std::string_view>({" ", "\t", "\n", "\r", "\u00A0", "\u2009", "\u202F"});
constexpr auto libraryPrefixes =
    std::to_array<std::string_view>({"np.", "numpy.", "math.", "Math.", "std::"});

const Respelling* respellingAt(std::string_view text, std::span<const Respelling> table) {
    for (const Respelling& each : table)
        if (text.starts_with(each.typed))
            return &each;
    return nullptr;
}

/// 0 if the text begins with none of them.
std::size_t prefixLength(std::string_view text, std::span<const std::string_view> prefixes) {
    for (const std::string_view prefix : prefixes)
        if (text.starts_with(prefix))
            return prefix.size();
    return 0;
}

bool hasDigitAt(std::string_view text, std::size_t index) {
    return index < text.size() && isDigit(text[index]);
}

bool hasLetterAt(std::string_view text, std::size_t index) {
    const char letter = index < text.size() ? text[index] : ' ';
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

Token numberToken(std::string_view rest, std::size_t position) {
    Token token{Token::Kind::Number, {}, {}, position};
    std::size_t end = 0;
    // Python and TOML group digits with underscores.
    for (; hasDigitAt(rest, end) || rest.substr(end).starts_with('.') ||
           (rest.substr(end).starts_with('_') && hasDigitAt(rest, end + 1));
         ++end)
        if (rest[end] != '_')
            token.text += rest[end];

    if (end < rest.size() && (rest[end] == 'e' || rest[end] == 'E')) {
        const Respelling* sign = respellingAt(rest.substr(end + 1), signs);
        const bool isSigned = sign != nullptr && (sign->plain == "-" || sign->plain == "+");
        if (const std::size_t digits = end + 1 + (isSigned ? sign->typed.size() : 0);
            hasDigitAt(rest, digits)) {
            token.text += fmt::format("e{}", isSigned ? sign->plain : "");
            for (end = digits; hasDigitAt(rest, end); ++end)
                token.text += rest[end];
        }
    }
    token.typed = rest.substr(0, end);
    if (parseNumber(token.text))
        return token;
    const std::size_t exponent = token.text.find("e-");
    if (exponent == std::string::npos || !parseNumber(token.text.substr(0, exponent)))
        throw FormulaError(inQuotes(token.typed) + " cannot be read as a number", position);
    token.text.assign(1, '0'); // Too small for a double.
    return token;
}

Token nameToken(std::string_view rest, std::size_t position) {
    const std::size_t first = prefixLength(rest, libraryPrefixes);
    std::size_t end = first;
    while (hasLetterAt(rest, end) || hasDigitAt(rest, end) || rest.substr(end).starts_with('_'))
        ++end;
    return {Token::Kind::Name, normalised(rest.substr(first, end - first)), rest.substr(0, end),
            position};
}

Token exponentToken(std::string_view rest, std::size_t position) {
    Token token{Token::Kind::Exponent, {}, {}, position};
    while (const std::size_t length = prefixLength(rest.substr(token.typed.size()), raisedSigns)) {
        token.text +=
            loweredSigns[indexOf(rest.substr(token.typed.size(), length), raisedSigns).value()];
        token.typed = rest.substr(0, token.typed.size() + length);
    }
    if (!parseNumber(token.text))
        throw FormulaError(inQuotes(token.typed) + " is not a power; write it with ^", position);
    return token;
}

Token nextToken(std::string_view rest, std::size_t position) {
    if (hasDigitAt(rest, 0) || (rest.front() == '.' && hasDigitAt(rest, 1)))
        return numberToken(rest, position);
    if (hasLetterAt(rest, 0))
        return nameToken(rest, position);
    if (constexpr std::string_view greekPi = "π"; rest.starts_with(greekPi))
        return {Token::Kind::Name, "pi", rest.substr(0, greekPi.size()), position};
    if (prefixLength(rest, raisedSigns) > 0)
        return exponentToken(rest, position);

    const Respelling* sign = respellingAt(rest, signs);
    const Respelling* refused = respellingAt(rest, refusedSigns);
    if (refused != nullptr && (sign == nullptr || sign->typed.size() < refused->typed.size()))
        throw FormulaError(
            fmt::format("{} was not expected; {}", inQuotes(refused->typed), refused->plain),
            position);
    if (sign != nullptr)
        return {Token::Kind::Sign, std::string(sign->plain), rest.substr(0, sign->typed.size()),
                position};
    const auto next = std::find_if_not(rest.begin() + 1, rest.end(), continuesCharacter);
    throw FormulaError(inQuotes({rest.begin(), next}) + " was not expected", position);
}

std::size_t characterCount(std::string_view text) {
    return text.size() - std::count_if(text.begin(), text.end(), continuesCharacter);
}

} // namespace

std::vector<Token> tokenize(std::string_view formula) {
    if (characterCount(formula) > maxFormulaLength)
        throw FormulaError(
            fmt::format("a formula can have at most {} characters", maxFormulaLength),
            maxFormulaLength);
    std::vector<Token> tokens;
    std::size_t position = 0;
    while (!formula.empty()) {
        std::size_t length = prefixLength(formula, blanks);
        if (length == 0)
            length = tokens.emplace_back(nextToken(formula, position)).typed.size();
        position += characterCount(formula.substr(0, length));
        formula.remove_prefix(length);
    }
    tokens.push_back({Token::Kind::End, {}, formula, position});
    return tokens;
}

} // namespace d2t4
