#include "core/scheme/Parameters.h"

namespace d2t4 {
namespace {

/// κ/σ_j or ζ/σ_e.
double coefficientPerSigma(const Equation& equation) {
    const Parameters& p = equation.parameters;
    const double share = equation.model == Model::Diffusion ? p.alpha + 3 : 1 - p.alpha;
    return p.lambda * p.lambda * equation.dt * share / 8;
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
    const double rate = model == Model::Diffusion ? parameters.sJ : parameters.sE;
    const double value = coefficientPerSigma(*this) * sigma(rate);
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> Equation::rateFor(double coefficient) const {
    const double wanted = coefficient / coefficientPerSigma(*this);
    if (!std::isfinite(wanted) || wanted < 0)
        return std::nullopt;
    return 1 / (wanted + 0.5);
}

} // namespace d2t4
