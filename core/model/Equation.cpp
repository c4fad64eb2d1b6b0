#include "core/model/ModelDescription.h"

#include <cmath>

namespace d2t4 {

namespace {

/// κ/σ_j or ζ/σ_e.
double coefficientPerSigma(const Equation& equation) {
    const Parameters& p = equation.parameters;
    return p.lambda * p.lambda * equation.dt * descriptionOf(equation).coefficientFactor(p.alpha);
}

} // namespace

double Equation::soundSpeedSquared() const {
    return parameters.lambda * parameters.lambda * (parameters.alpha + 3) / 8;
}

std::optional<double> Equation::soundSpeed() const {
    const double squared = soundSpeedSquared();
    return squared > 0 ? std::optional(std::sqrt(squared)) : std::nullopt;
}

std::optional<double> Equation::coefficient() const {
    const double value = coefficientPerSigma(*this) * sigma(parameters.*descriptionOf(model).rate);
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> Equation::rateFor(double coefficient) const {
    const double wanted = coefficient / coefficientPerSigma(*this);
    if (!std::isfinite(wanted) || wanted < 0)
        return std::nullopt;
    return 1 / (wanted + 0.5);
}

} // namespace d2t4
