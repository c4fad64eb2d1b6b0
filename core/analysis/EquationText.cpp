#include "core/analysis/EquationText.h"

#include <fmt/format.h>

#include <algorithm>

namespace d2t4 {
namespace {

/// Coefficients by the power of ∂y, for ρ, Jx and Jy in turn.
using Coefficients = std::vector<double>;

constexpr std::array<std::string_view, 3> unknowns{"ρ", "J_x", "J_y"};

struct Named {
    std::string_view text;
    Coefficients coefficients;
};

/// Operators that a reader knows by sight.
std::vector<Named> namedOfOrder(int order) {
    switch (order) {
    case 1: return {{"div J", {0, 0, 1, 0, 0, 1}}};
    case 2:
        return {{"Δρ", {1, 0, 1}},
                {"∂_x div J", {0, 0, 0, 1, 0, 0, 0, 1, 0}},
                {"∂_y div J", {0, 0, 0, 0, 1, 0, 0, 0, 1}}};
    case 3:
        return {{"∂_x(∂_x^2 − 3∂_y^2)ρ", {1, 0, -3, 0}},
                {"∂_xΔρ", {1, 0, 1, 0}},
                {"∂_yΔρ", {0, 1, 0, 1}},
                {"Δ div J", {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 0, 1}}};
    default: return {{"Δ^2ρ", {1, 0, 2, 0, 1}}};
    }
}

/// Takes a named operator out of the row, if the row holds a multiple of it, and returns that.
std::optional<double> takeOut(Coefficients& row, const Coefficients& pattern) {
    if (pattern.size() > row.size())
        return std::nullopt;
    const double factor = row[std::find(pattern.begin(), pattern.end(), 1.0) - pattern.begin()];
    for (std::size_t i = 0; i < pattern.size(); ++i)
        if (pattern[i] != 0 && !(std::abs(row[i] - factor * pattern[i]) < 1e-6 * std::abs(factor)))
            return std::nullopt;
    for (std::size_t i = 0; i < pattern.size(); ++i)
        if (pattern[i] != 0)
            row[i] = 0;
    return factor;
}

std::string derivative(char axis, int power) {
    return power == 0   ? ""
           : power == 1 ? fmt::format("∂_{}", axis)
                        : fmt::format("∂_{}^{}", axis, power);
}

void addTerms(std::vector<EquationTerm>& terms, const Operator& alpha, int row, double dt) {
    const int order = alpha.order();
    Coefficients rest;
    for (int column = 0; column < alpha.parts[0].columns; ++column)
        for (const Matrix& part : alpha.parts)
            rest.push_back(-std::pow(dt, order - 1) * part(row, column).real());
    for (const Named& named : namedOfOrder(order))
        if (const auto factor = takeOut(rest, named.coefficients))
            terms.push_back({order, *factor, std::string(named.text)});
    for (int i = 0; i < std::ssize(rest); ++i)
        if (const int inY = i % (order + 1); rest[i] != 0)
            terms.push_back({order, rest[i],
                             derivative('x', order - inY) + derivative('y', inY) +
                                 std::string(unknowns[i / (order + 1)])});
}

} // namespace

std::vector<EquationLine> linesOf(const EquivalentEquation& equivalent) {
    std::vector<EquationLine> lines;
    for (int row = 0; row < equivalent.alpha[0].parts[0].rows; ++row) {
        EquationLine& line = lines.emplace_back();
        line.left = fmt::format("∂_t{}", unknowns[row]);
        for (const Operator& alpha : equivalent.alpha)
            addTerms(line.terms, alpha, row, equivalent.equation.dt);
    }
    return lines;
}

} // namespace d2t4
