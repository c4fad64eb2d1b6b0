#include "core/analysis/Definitions.h"
#include "core/model/ModelDescription.h"

namespace d2t4 {
namespace {

algebra::Form denseFormOf(const Bipoint& bipoint) {
    return algebra::formOf(bipoint.parameters, Approach::Bipoint);
}

Matrix onBreathingMoments(const algebra::Dense& matrix, double lambda, int derivatives = 0) {
    const auto units = std::span(algebra::breathingUnits).last(matrix.rows());
    return algebra::published(matrix, lambda, units, units, derivatives);
}

} // namespace

Matrix Bipoint::breathing() const {
    return algebra::published(algebra::constants().breathing, parameters.lambda,
                              algebra::decoupledUnits, algebra::decoupledUnits);
}

Matrix Bipoint::breathingMoments() const {
    return algebra::published(algebra::constants().toBreathing, parameters.lambda,
                              algebra::breathingUnits, algebra::decoupledUnits);
}

Operator Bipoint::advection() const {
    const algebra::Form form = denseFormOf(*this);
    return {{onBreathingMoments(form.advection({1, 0}), parameters.lambda, 1),
             onBreathingMoments(form.advection({0, 1}), parameters.lambda, 1)}};
}

Matrix Bipoint::relaxation() const {
    return onBreathingMoments(denseFormOf(*this).relaxation, parameters.lambda);
}

std::optional<Matrix> Bipoint::henon() const {
    const auto matrix = denseFormOf(*this).henon(descriptionOf(model).conservedMoments);
    return matrix ? std::optional(onBreathingMoments(*matrix, parameters.lambda)) : std::nullopt;
}

Matrix Bipoint::amplification(Vec2 kDx) const {
    return onBreathingMoments(denseFormOf(*this).amplification(kDx), parameters.lambda);
}

std::optional<std::string> Bipoint::singularity() const {
    if (henon())
        return std::nullopt;
    const auto is = [](double value, double wanted) { return std::abs(value - wanted) < 1e-6; };
    const std::string cause =
        is(parameters.sE, 0)       ? "With s_e = 0 the energy never relaxes"
        : is(parameters.alpha, -3) ? "With α = −3 nothing moves at equilibrium"
        : is(parameters.sJ, 2)     ? "With s_j = 2 the two types' difference in J never relaxes"
                                   : "With s_j = 0 the momentum never relaxes";
    return cause + ", so there is no Hénon matrix and no equivalent equation.";
}

} // namespace d2t4
