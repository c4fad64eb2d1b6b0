#include "core/analysis/Equivalent.h"

#include "core/analysis/Definitions.h"

namespace d2t4 {
namespace {

using algebra::Dense;

/// As Operator, with arithmetic.
struct Polynomial {
    std::vector<Dense> parts;

    Polynomial block(int row, int column, int rows, int columns) const {
        Polynomial result;
        for (const Dense& part : parts)
            result.parts.emplace_back(part.block(row, column, rows, columns));
        return result;
    }
};

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    Polynomial result{std::vector<Dense>(a.parts.size() + b.parts.size() - 1,
                                         Dense::Zero(a.parts[0].rows(), b.parts[0].cols()))};
    for (std::size_t i = 0; i < a.parts.size(); ++i)
        for (std::size_t j = 0; j < b.parts.size(); ++j)
            result.parts[i + j] += algebra::product(a.parts[i], b.parts[j]);
    return result;
}

Polynomial operator/(Polynomial a, double divisor) {
    for (Dense& part : a.parts)
        part /= divisor;
    return a;
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
    for (std::size_t i = 0; i < a.parts.size(); ++i)
        a.parts[i] += b.parts.at(i);
    return a;
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
    return a + b / -1;
}

struct Blocks {
    Blocks(const Polynomial& whole, int n, int rest)
        : a(whole.block(0, 0, n, n)), b(whole.block(0, n, n, rest)), c(whole.block(n, 0, rest, n)),
          d(whole.block(n, n, rest, rest)) {}

    Polynomial a, b, c, d;
};

/// The recurrences of the paper's appendix A, with its misprints corrected.
std::array<Polynomial, 4> recur(const Polynomial& lambda, const Polynomial& e,
                                const Polynomial& s) {
    const auto n = static_cast<int>(e.parts[0].cols());
    const auto rest = static_cast<int>(e.parts[0].rows());
    const auto [a, b, c, d] = Blocks(lambda, n, rest);
    const Blocks squared(lambda * lambda, n, rest);

    const Polynomial alpha1 = a + b * e;
    const Polynomial beta1 = e * alpha1 - (c + d * e);
    const Polynomial alpha2 = b * s * beta1;
    const Polynomial beta2 = s * beta1 * alpha1 + e * alpha2 - d * s * beta1;
    const Polynomial alpha3 = b * s * beta2 + squared.b * beta1 / 12 - b * beta1 * alpha1 / 6;
    const Polynomial beta3 = s * beta1 * alpha2 + e * alpha3 - d * s * beta2 + s * beta2 * alpha1 +
                             d * beta1 * alpha1 / 6 - squared.d * beta1 / 12 -
                             beta1 * alpha1 * alpha1 / 12;
    const Polynomial alpha4 =
        b * s * beta3 + squared.b * beta2 / 4 + b * squared.d * s * beta1 / 6 - a * b * beta2 / 6 -
        b * e * (alpha1 * alpha2 + alpha2 * alpha1) / 6 - b * s * beta1 * alpha1 * alpha1 / 6;
    return {alpha1, alpha2, alpha3, alpha4};
}

/// Σ Δtⁿ αₙ with ik for ∇, on ρ and J/λ.
Dense symbolOf(const EquivalentEquation& equivalent, Vec2 kDx, int order) {
    const double lambda = equivalent.equation.parameters.lambda;
    const int size = equivalent.alpha[0].parts[0].rows;
    Dense symbol = algebra::zeros(size, size);
    Complex turn = 1;
    for (int n = 1; n <= order; ++n) {
        turn *= Complex(0, 1);
        for (int i = 0; i <= n; ++i)
            for (int row = 0; row < size; ++row)
                for (int column = 0; column < size; ++column)
                    symbol(row, column) +=
                        turn * std::pow(kDx.x, n - i) * std::pow(kDx.y, i) *
                        equivalent.alpha[n - 1].parts[i](row, column) /
                        std::pow(lambda, n + std::min(row, 1) - std::min(column, 1));
    }
    return symbol;
}

} // namespace

Propagation EquivalentEquation::propagation(Vec2 kDx, int order) const {
    if (kDx == Vec2{})
        return {0, descriptionOf(equation).carriesSound ? equation.soundSpeed().value_or(0) : 0};
    // The fastest wave with density in it; and if none travels, the one with the most.
    const auto system = algebra::eigensystemOf(symbolOf(*this, kDx, order));
    const auto rank = [&](int i) {
        const double frequency = system.values[i].imag();
        const double density = std::abs(system.right(0, i) * system.left(i, 0));
        const bool travels = std::abs(frequency) > 1e-9 * length(kDx);
        return std::tuple(density > 0.1, travels ? frequency : 0, density);
    };
    int best = 0;
    for (int i = 1; i < std::ssize(system.values); ++i)
        if (rank(i) > rank(best))
            best = i;
    return {system.values[best].real() / equation.dt,
            std::get<1>(rank(best)) / length(kDx) * equation.parameters.lambda};
}

std::optional<EquivalentEquation> equivalentEquation(const Equation& equation, Approach approach) {
    const algebra::Form form = algebra::formOf(equation.parameters, approach, equation.lattice);
    const int unknowns = descriptionOf(equation.model).conservedMoments;
    // Sound on hexagons conserves their third moment too. It starts at 0, and acts back on ρ and J
    // only from the fifth order on.
    const int conserved =
        unknowns + (unknowns > 1 && equation.lattice == Lattice::Hexagons ? 1 : 0);
    const auto henon = form.henon(conserved);
    if (!henon)
        return std::nullopt;
    const auto alpha = recur({{form.advection({1, 0}), form.advection({0, 1})}},
                             {{form.equilibrium(conserved)}}, {{*henon}});
    EquivalentEquation result{{}, equation};
    for (int n = 1; n <= EquivalentEquation::highestOrder; ++n)
        for (const Dense& part : alpha[n - 1].parts)
            result.alpha[n - 1].parts.push_back(algebra::published(
                part.topLeftCorner(unknowns, unknowns), equation.parameters.lambda,
                algebra::breathingUnits, algebra::breathingUnits, n));
    return result;
}

std::optional<double> quarticRate(double sJ, double alpha) {
    if (!(sJ > 0 && sJ < 2 && alpha > stableAlpha.low && alpha < stableAlpha.high))
        return std::nullopt;
    const double j = sigma(sJ);
    const double e = (4 * (alpha + 3) * j * j - (alpha + 1)) / (4 * (1 - alpha) * j);
    return e >= 0 && std::isfinite(e) ? std::optional(1 / (e + 0.5)) : std::nullopt;
}

std::optional<double> quarticRate(const Equation& equation) {
    return hasQuarticCurve(equation)
               ? quarticRate(equation.parameters.sJ, equation.parameters.alpha)
               : std::nullopt;
}

std::optional<double> quarticAlpha(double sJ, double sE) {
    const double j = sigma(sJ);
    const double e = sigma(sE);
    const double alpha = (1 + 4 * j * e - 12 * j * j) / (4 * j * j + 4 * j * e - 1);
    return j > 0 && e >= 0 && alpha > stableAlpha.low && alpha < stableAlpha.high
               ? std::optional(alpha)
               : std::nullopt;
}

} // namespace d2t4
