#include "core/formula/Vocabulary.h"

#include "core/formula/FormulaError.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <numeric>
#include <vector>

namespace d2t4 {

namespace {

/// Even on (−1, 1), and a pure function of x, y and the seed, so that a case replays.
double noise(const double* a, int) {
    std::uint64_t bits = 0;
    for (const double value : {a[2], a[0], a[1]}) {
        bits += std::bit_cast<std::uint64_t>(value + 0.0) + 0x9e3779b97f4a7c15;
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9; // SplitMix64's constants.
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        bits ^= bits >> 31;
    }
    return std::ldexp(static_cast<double>(bits >> 11), -52) - 1;
}

/// Unlike std::min and std::max, it never hides a value that is not a number.
template <class Better>
double extreme(const double* a, int count) {
    return std::accumulate(a + 1, a + count, a[0], [](double best, double next) {
        return Better()(best, next) || std::isnan(best) ? best : next;
    });
}

/// With the sign of the divisor, as in mathematics and Python.
double modulo(const double* a, int) {
    const double rest = std::fmod(a[0], a[1]);
    return rest != 0 && (rest < 0) != (a[1] < 0) ? rest + a[1] : rest;
}

/// A second argument is the value at 0, as in NumPy.
double heaviside(const double* a, int count) {
    if (a[0] == 0)
        return count == 2 ? a[1] : 0.5;
    return a[0] > 0 ? 1 : a[0] < 0 ? 0 : a[0];
}

double logarithm(const double* a, int count) {
    return count == 2 ? std::log(a[0]) / std::log(a[1]) : std::log(a[0]);
}

double hypotenuse(const double* a, int count) {
    return count == 3 ? std::hypot(std::hypot(a[0], a[1]), a[2]) : std::hypot(a[0], a[1]);
}

constexpr int anyNumber = maxFormulaLength;

constexpr auto functions = std::to_array<FormulaFunction>({
    {"sin", [](const double* a, int) { return std::sin(*a); }},
    {"cos", [](const double* a, int) { return std::cos(*a); }},
    {"tan", [](const double* a, int) { return std::tan(*a); }},
    {"asin", [](const double* a, int) { return std::asin(*a); }},
    {"acos", [](const double* a, int) { return std::acos(*a); }},
    {"atan", [](const double* a, int) { return std::atan(*a); }},
    {"atan2", [](const double* a, int) { return std::atan2(a[0], a[1]); }, 2},
    {"sinh", [](const double* a, int) { return std::sinh(*a); }},
    {"cosh", [](const double* a, int) { return std::cosh(*a); }},
    {"tanh", [](const double* a, int) { return std::tanh(*a); }},
    {"sech", [](const double* a, int) { return 1 / std::cosh(*a); }},
    {"asinh", [](const double* a, int) { return std::asinh(*a); }},
    {"acosh", [](const double* a, int) { return std::acosh(*a); }},
    {"atanh", [](const double* a, int) { return std::atanh(*a); }},
    {"exp", [](const double* a, int) { return std::exp(*a); }},
    {"ln", logarithm},
    {"log", logarithm, 1, 2},
    {"log2", [](const double* a, int) { return std::log2(*a); }},
    {"log10", [](const double* a, int) { return std::log10(*a); }},
    {"sqrt", [](const double* a, int) { return std::sqrt(*a); }},
    {"cbrt", [](const double* a, int) { return std::cbrt(*a); }},
    {"pow", [](const double* a, int) { return std::pow(a[0], a[1]); }, 2},
    {"hypot", hypotenuse, 2, 3},
    {"erf", [](const double* a, int) { return std::erf(*a); }},
    {"erfc", [](const double* a, int) { return std::erfc(*a); }},
    {"abs", [](const double* a, int) { return std::abs(*a); }},
    {"sign", [](const double* a, int) { return *a > 0 ? 1 : (*a < 0 ? -1 : *a); }},
    {"heaviside", heaviside, 1, 2},
    {"floor", [](const double* a, int) { return std::floor(*a); }},
    {"ceil", [](const double* a, int) { return std::ceil(*a); }},
    {"round", [](const double* a, int) { return std::round(*a); }},
    {"trunc", [](const double* a, int) { return std::trunc(*a); }},
    {"mod", modulo, 2},
    {"fmod", [](const double* a, int) { return std::fmod(a[0], a[1]); }, 2},
    {"min", extreme<std::less<>>, 2, anyNumber},
    {"max", extreme<std::greater<>>, 2, anyNumber},
    {"if", [](const double* a, int) { return a[0] != 0 ? a[1] : a[2]; }, 3},
    {"noise", noise, 3},
});

using NamePair = std::pair<std::string_view, std::string_view>;

constexpr auto synonyms = std::to_array<NamePair>({{"sgn", "sign"},
                                                   {"fabs", "abs"},
                                                   {"fmin", "min"},
                                                   {"fmax", "max"},
                                                   {"minimum", "min"},
                                                   {"maximum", "max"},
                                                   {"power", "pow"},
                                                   {"where", "if"},
                                                   {"arcsin", "asin"},
                                                   {"arccos", "acos"},
                                                   {"arctan", "atan"},
                                                   {"arctan2", "atan2"},
                                                   {"arcsinh", "asinh"},
                                                   {"arccosh", "acosh"},
                                                   {"arctanh", "atanh"}});

/// Names that people try, and the formula that they stand for.
constexpr auto paraphrases =
    std::to_array<NamePair>({{"r", "hypot(x - a, y - b) for the distance from (a, b)"},
                             {"theta", "atan2(y, x)"},
                             {"cot", "1/tan(x)"},
                             {"sec", "1/cos(x)"},
                             {"csc", "1/sin(x)"},
                             {"coth", "1/tanh(x)"},
                             {"csch", "1/sinh(x)"},
                             {"sinc", "sin(x)/x, or for NumPy's, sin(pi*x)/(pi*x)"},
                             {"frac", "a/b"},
                             {"sqr", "sqrt(x) or x^2"},
                             {"step", "heaviside(x)"},
                             {"clip", "min(max(x, a), b)"},
                             {"clamp", "min(max(x, a), b)"},
                             {"rand", "noise(x, y, 1)"},
                             {"random", "noise(x, y, 1)"}});

/// True if a letter was doubled, or two neighbours were swapped.
bool isSlipFor(std::string_view typed, std::string_view meant) {
    for (std::size_t i = 1; i < typed.size(); ++i) {
        std::string mended(typed);
        if (mended[i] == mended[i - 1])
            mended.erase(i, 1);
        else
            std::swap(mended[i], mended[i - 1]);
        if (mended == meant)
            return true;
    }
    return false;
}

/// "pi*x" for "pix", and "x*sin" for "xsin(". Empty if the name is no such product.
std::string asProduct(std::string_view name, bool isCalled, VariableNames variables) {
    std::vector<std::string_view> factors(variables.begin(), variables.end());
    factors.emplace_back("pi");
    std::vector<std::string_view> found;
    while (!name.empty() && !(isCalled && functionNamed(name) != nullptr)) {
        const auto next =
            std::ranges::find_if(factors, [=](auto each) { return name.starts_with(each); });
        if (next == factors.end())
            return {};
        found.push_back(*next);
        name.remove_prefix(next->size());
    }
    if (!name.empty())
        found.push_back(name);
    return fmt::format("{}", fmt::join(found, "*"));
}

} // namespace

std::span<const FormulaFunction, formulaFunctionCount> formulaFunctions() {
    return functions;
}

const FormulaFunction* functionNamed(std::string_view name) {
    for (const auto& [synonym, usual] : synonyms)
        if (name == synonym)
            name = usual;
    for (const FormulaFunction& function : functions)
        if (name == function.name)
            return &function;
    return nullptr;
}

std::optional<double> constantNamed(std::string_view name) {
    if (name == "pi" || name == "m_pi")
        return std::numbers::pi;
    if (name == "e" || name == "m_e")
        return std::numbers::e;
    return std::nullopt;
}

std::string hintForUnknownName(std::string_view name, bool isCalled, VariableNames variables) {
    if (const std::string product = asProduct(name, isCalled, variables); !product.empty())
        return "write " + product;
    for (const auto& [tried, formula] : paraphrases)
        if (name == tried && !variables.empty())
            return fmt::format("write {}", formula);

    std::vector<std::string_view> names;
    for (const FormulaFunction& function : functions) {
        const std::string_view known = names.emplace_back(function.name);
        if (isCalled && isSlipFor(name, known))
            return fmt::format("did you mean {}?", known);
        for (const std::string_view variable : variables)
            if (!isCalled && name == fmt::format("{}{}", known, variable))
                return fmt::format("write {}({})", known, variable);
    }
    if (isCalled)
        return fmt::format("the functions are {}", fmt::join(names, " "));
    if (variables.empty())
        return "a number can use pi, e and functions, but no variables";
    return fmt::format("the variables are {} and {}",
                       fmt::join(variables.first(variables.size() - 1), ", "), variables.back());
}

} // namespace d2t4
