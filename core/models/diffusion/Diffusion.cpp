#include "core/case/Case.h"
#include "core/exact/Forcing.h"
#include "core/model/ModelDescription.h"

namespace d2t4 {

namespace {

std::string heatEquation(EquationTerms terms) {
    return std::string(terms.capacity ? "C " : "") +
           "∂_tρ = " + (terms.conductivity ? "κ div(K ∇ρ)" : "κ Δρ") +
           (terms.forcing ? " + S" : "");
}

double heatDecayRate(double k, const Equation& equation) {
    return equation.coefficient().value_or(0) * k * k;
}

void evolveHeat(Wave& wave, double k, const Equation& equation, double time) {
    wave.rho *= std::exp(-heatDecayRate(k, equation) * time);
}

void driveHeat(Wave& wave, double k, double frequency, const Equation& equation, Interval times) {
    const Complex drive(0, 2 * pi * frequency);
    wave.rho *= (std::exp(drive * times.low) *
                 firstDifference(-heatDecayRate(k, equation), drive, times.width()))
                    .real();
}

Waves heatMode(Period period, Mode mode, const Equation&) {
    return productMode(period, mode, Sinusoid::Sine, Sinusoid::Sine);
}

double heatImpedance(const Equation& equation, const Material& material, double gap) {
    return sigma(equation.parameters.sJ) * gap / material.conductivity;
}

double heatBorderDamping(const Equation& equation, double thickness) {
    return 100 * equation.coefficient().value_or(0) / (thickness * thickness);
}

} // namespace

/// The paper's Proposition 5.
ModelDescription describeDiffusion() {
    return {.name = "diffusion",
            .label = "Diffusion",
            .summary = "Only the density is conserved, and it spreads like heat",
            .equations = heatEquation,
            .wallMeanings = {"Insulated: nothing gets out.", "Held at a given temperature.",
                             "Cooled by air at a given temperature."},
            .parameters = {Key::Alpha, Key::SJ, Key::Kappa, Key::SE},
            .parameterAdvice = ". In diffusion give kappa, s_j or s_e.",
            .coefficient = Key::Kappa,
            .coefficientLabel = "Diffusivity",
            .rate = &Parameters::sJ,
            .relaxedMoment = "the flux",
            .coefficientFactor = [](double alpha) { return (alpha + 3) / 8; },
            .meshFileRate = meshFileRate, // Case.h has this value, as a released constant.
            .conservedMoments = 1,
            .measuredFields = {Field::Rho},
            .carriesSound = false,
            .diffuses = true,
            .stepsPower = 2,
            .evolve = evolveHeat,
            .respond = driveHeat,
            .decayRate = heatDecayRate,
            .periodicMode = heatMode,
            .hasQuarticCurve = true,
            .wallImpedance = heatImpedance,
            .borderDamping = heatBorderDamping,
            .cellsForSpot = {0.65, 3},
            .coefficientFormula = "λ^2 Δt (α + 3)(1/s_j − 1/2) / 8",
            .absentRateNote = "Always 0 in diffusion.",
            .equivalentEquationsNote = "Order 2 is Proposition 5."};
}

} // namespace d2t4
