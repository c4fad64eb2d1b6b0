#include "core/exact/Formula.h"

#include "core/base/Words.h"

#include <fmt/format.h>
#include <muParser.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace d2t4 {
namespace {

struct Function {
    const char* name;
    double (*call)(double);
};

constexpr std::array functions{Function{"sin", [](double v) { return std::sin(v); }},
                               Function{"cos", [](double v) { return std::cos(v); }},
                               Function{"tan", [](double v) { return std::tan(v); }},
                               Function{"asin", [](double v) { return std::asin(v); }},
                               Function{"acos", [](double v) { return std::acos(v); }},
                               Function{"atan", [](double v) { return std::atan(v); }},
                               Function{"sinh", [](double v) { return std::sinh(v); }},
                               Function{"cosh", [](double v) { return std::cosh(v); }},
                               Function{"tanh", [](double v) { return std::tanh(v); }},
                               Function{"exp", [](double v) { return std::exp(v); }},
                               Function{"ln", [](double v) { return std::log(v); }},
                               Function{"log", [](double v) { return std::log(v); }},
                               Function{"log10", [](double v) { return std::log10(v); }},
                               Function{"sqrt", [](double v) { return std::sqrt(v); }},
                               Function{"abs", [](double v) { return std::abs(v); }},
                               Function{"erf", [](double v) { return std::erf(v); }},
                               Function{"floor", [](double v) { return std::floor(v); }},
                               Function{"sign", [](double v) {
                                            return v > 0 ? 1 : v < 0 ? -1 : v;
                                        }}};

/// Even on (−1, 1), and a pure function of its arguments, so that a case replays.
double noise(double x, double y, double seed) {
    std::uint64_t bits = 0;
    for (const double value : {seed, x, y}) {
        bits += std::bit_cast<std::uint64_t>(value + 0.0) + 0x9e3779b97f4a7c15;
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9; // SplitMix64's constants.
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        bits ^= bits >> 31;
    }
    return std::ldexp(static_cast<double>(bits >> 11), -52) - 1;
}

/// muParser's own set has functions of any number of arguments, which would hide a decimal comma.
void defineVocabulary(mu::Parser& parser) {
    parser.ClearFun();
    parser.ClearConst();
    parser.DefineConst("pi", pi);
    for (const Function& function : functions)
        parser.DefineFun(function.name, function.call);
    // A value that is not a number must not be hidden by the other.
    parser.DefineFun(
        "min", +[](double a, double b) { return a < b || std::isnan(a) ? a : b; });
    parser.DefineFun(
        "max", +[](double a, double b) { return a > b || std::isnan(a) ? a : b; });
    parser.DefineFun(
        "atan2", +[](double y, double x) { return std::atan2(y, x); });
    parser.DefineFun("noise", noise);
}

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

bool isInName(char letter) {
    return isDigit(letter) || (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

/// The innermost bracket that is still open at a position, or npos.
std::size_t bracketAround(std::string_view text, std::size_t position) {
    int depth = 0;
    for (std::size_t i = position; i-- > 0;) {
        depth += text[i] == ')' ? 1 : text[i] == '(' ? -1 : 0;
        if (depth < 0)
            return i;
    }
    return std::string_view::npos;
}

bool isInArguments(std::string_view text, std::size_t position) {
    const std::size_t bracket = bracketAround(text, position);
    if (bracket == std::string_view::npos)
        return false;
    const std::string_view before = trimmed(text.substr(0, bracket));
    return !before.empty() && isInName(before.back());
}

/// Refuses what muParser would take, but not as it was meant.
void checkSpelling(std::string_view text) {
    if (text.size() > maxFormulaLength)
        throw FormulaError(
            fmt::format("a formula can have at most {} characters", maxFormulaLength),
            maxFormulaLength);
    const auto at = [text](std::size_t i) { return i < text.size() ? text[i] : ' '; };
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        const bool blank = letter == '\t' || letter == '\n' || letter == '\r';
        if ((letter < ' ' && !blank) || letter > '~' || letter == '"')
            throw FormulaError("only plain characters are read: write - * ^ and pi", i);
        if (letter == ',' && isDigit(at(i - 1)) && isDigit(at(i + 1)))
            throw FormulaError("write decimals with a point, and a space after a comma between "
                               "arguments",
                               i);
        if (letter == ',' && !isInArguments(text, i))
            throw FormulaError("a comma can only separate arguments; decimals take a point", i);
        if (letter == '=' && at(i + 1) != '=' &&
            std::string_view("<>!=").find(at(i - 1)) == std::string_view::npos)
            throw FormulaError("give only the right-hand side, and compare with ==", i);
    }
}

std::string causeOf(const mu::ParserError& error) {
    const std::string token(trimmed(error.GetToken()));
    switch (error.GetCode()) {
    case mu::ecUNASSIGNABLE_TOKEN: {
        // After a stray sign, muParser's token is all the rest of the text.
        if (token.empty() || !isInName(token.front()))
            return inQuotes(token.substr(0, 1)) + " was not expected";
        if (isDigit(token.front()))
            return inQuotes(token) + " cannot be read as a number";
        std::vector<std::string_view> names{"pi", "min", "max", "atan2", "noise"};
        for (const Function& function : functions)
            names.emplace_back(function.name);
        const bool isFunction = std::find(names.begin(), names.end(), token) != names.end();
        if (isFunction)
            return fmt::format("{} needs its argument in brackets, with no space before", token);
        std::string nearest = token.size() > 1 ? suggestion(token, names) : "";
        return fmt::format("{} is not known; the variables are x and y{}", inQuotes(token),
                           nearest.empty() ? "" : "." + nearest);
    }
    case mu::ecEMPTY_EXPRESSION:
    case mu::ecUNEXPECTED_EOF: return "the formula ends too soon";
    case mu::ecMISSING_PARENS: return "a closing bracket is missing";
    case mu::ecTOO_MANY_PARAMS: return token + " has too many arguments";
    case mu::ecTOO_FEW_PARAMS: return token + " has too few arguments";
    case mu::ecMISSING_ELSE_CLAUSE: return "a ? needs its :";
    case mu::ecMISPLACED_COLON: return "a : needs a ? before it";
    case mu::ecUNEXPECTED_PARENS:
        return token == "(" ? "an operator such as * is missing before \"(\""
                            : "\")\" was not expected";
    case mu::ecUNEXPECTED_VAL:
    case mu::ecUNEXPECTED_VAR:
    case mu::ecUNEXPECTED_FUN:
        return fmt::format("an operator such as * is missing before {}", inQuotes(token));
    default: return token.empty() ? "it cannot be read" : inQuotes(token) + " was not expected";
    }
}

/// muParser reports some faults where it noticed them, and some at −1.
std::size_t positionOf(const mu::ParserError& error, std::string_view text) {
    const std::size_t noticed = std::min(static_cast<std::size_t>(error.GetPos()), text.size());
    const auto lastBefore = [&](std::string_view token, std::size_t end) {
        return std::min(text.rfind(token, end), noticed);
    };
    switch (error.GetCode()) {
    case mu::ecTOO_MANY_PARAMS:
    case mu::ecTOO_FEW_PARAMS: return lastBefore(error.GetToken(), bracketAround(text, noticed));
    case mu::ecMISPLACED_COLON: return lastBefore(":", noticed - 1);
    case mu::ecUNEXPECTED_OPERATOR: {
        // A sign too many is reported just after it.
        const bool isSign = error.GetToken() == "-" || error.GetToken() == "+";
        return isSign && noticed > 0 ? lastBefore(error.GetToken(), noticed - 1) : noticed;
    }
    default: return noticed;
    }
}

} // namespace

struct Formula::Parts {
    mu::Parser parser;
    Vec2 point;
};

Formula::Formula(std::string_view text) : parts_(std::make_unique<Parts>()) {
    checkSpelling(text);
    mu::Parser& parser = parts_->parser;
    try {
        defineVocabulary(parser);
        parser.DefineVar("x", &parts_->point.x);
        parser.DefineVar("y", &parts_->point.y);
        // Its optimiser truncates constants in logic, so that 0.5 && 1 would be false.
        parser.EnableOptimizer(text.find_first_of("&|") == std::string_view::npos);
        parser.SetExpr(std::string(text));
        parser.Eval();
    } catch (const mu::ParserError& error) {
        throw FormulaError(causeOf(error), positionOf(error, text));
    }
}

Formula::~Formula() = default;

double Formula::operator()(Vec2 point) {
    parts_->point = point;
    return parts_->parser.Eval();
}

bool Formula::isZero() {
    return parts_->parser.GetUsedVar().empty() && (*this)({}) == 0;
}

} // namespace d2t4
