#include "core/exact/Forcing.h"
#include "core/model/ModelDescription.h"
#include "core/settings/Settings.h"

namespace d2t4 {

namespace {

std::string soundEquations(EquationTerms terms) {
    const std::string mass = std::string(terms.capacity ? "C " : "") +
                             "∂_tρ + div J = " + (terms.forcing ? "S\n" : "0\n");
    if (!terms.capacity && !terms.conductivity)
        return mass + "∂_tJ + c_0^2 ∇ρ = ζ ∇(div J)";
    return mass + "∂_tJ = " + (terms.conductivity ? "K " : "") + "∇(ζ div J" +
           (terms.capacity ? "/C" : "") + " − c_0^2 ρ)";
}

double soundDecayRate(double k, const Equation& equation) {
    const double theta = equation.coefficient().value_or(0) * k * k / 2;
    const double undamped = equation.soundSpeedSquared() * k * k;
    // Past critical damping it is the slower of two real rates.
    return theta * theta > undamped ? undamped / (theta + std::sqrt(theta * theta - undamped))
                                    : theta;
}

void evolveSound(Wave& wave, double k, const Equation& equation, double time) {
    constexpr Complex i{0, 1};
    const double c0Squared = equation.soundSpeedSquared();
    const double theta = equation.coefficient().value() * k * k / 2;
    const Oscillation o = dampedOscillation(theta, c0Squared * k * k, time);
    const Complex rho = wave.rho;
    wave.rho = (o.cosine + theta * o.sine) * rho - i * (k * o.sine) * wave.along;
    wave.along = (o.cosine - theta * o.sine) * wave.along - i * (c0Squared * k * o.sine) * rho;
}

void driveSound(Wave& wave, double k, double frequency, const Equation& equation, Interval times) {
    const Complex drive(0, 2 * pi * frequency);
    const Complex atStart = std::exp(drive * times.low);
    const double damping = equation.coefficient().value() * k * k;
    const double stiffness = equation.soundSpeedSquared() * k * k;
    const Complex fast = -damping / 2 - std::sqrt(Complex(damping * damping / 4 - stiffness));
    const Complex slow = k > 0 ? stiffness / fast : 0;
    const Complex both = secondDifference({fast, slow, drive}, times.width());
    wave.along = Complex(0, -equation.soundSpeedSquared() * k) * (atStart * both).real() * wave.rho;
    wave.rho *=
        (atStart * (firstDifference(fast, slow, times.width()) + (drive + damping) * both)).real();
}

/// With div J = θρ, where θ = ζ|k|²/2, the density is a pure damped cosine in time.
Waves soundMode(Period period, Mode mode, const Equation& equation) {
    Waves waves = productMode(period, mode, Sinusoid::Cosine, Sinusoid::Cosine);
    const double zeta = equation.coefficient().value_or(0);
    for (Wave& wave : waves.list)
        wave.along = Complex(0, -zeta * length(waves.waveVector(wave)) / 2) * wave.rho;
    return waves;
}

double soundImpedance(const Equation& equation, const Material& material, double gap) {
    return material.index() * gap / equation.dt / std::sqrt(equation.soundSpeedSquared());
}

/// Stronger damping would itself reflect, and weaker would let waves come round the seam.
double soundBorderDamping(const Equation& equation, double thickness) {
    return 11 * equation.soundSpeed().value_or(0) / thickness;
}

} // namespace

/// The paper's Proposition 6.
ModelDescription describeAcoustics() {
    return {.name = "acoustics",
            .label = "Acoustics",
            .summary = "Momentum is conserved too, and sound travels",
            .equations = soundEquations,
            .wallMeanings = {"Rigid: sound bounces back.", "Held at a given pressure.",
                             "With admittance 1, sound that comes straight in is absorbed."},
            .parameters = {Key::Alpha, Key::SE, Key::Zeta},
            .parameterAdvice = ": acoustics conserves momentum, so s_j is 0. Give zeta or s_e.",
            .coefficient = Key::Zeta,
            .coefficientLabel = "Bulk viscosity",
            .rate = &Parameters::sE,
            .relaxedMoment = "e",
            .coefficientFactor = [](double alpha) { return (1 - alpha) / 8; },
            .meshFileRate = 1.95,
            .conservedMoments = 3,
            .measuredFields = {Field::Rho, Field::Jx, Field::Jy, Field::JxAvg, Field::JyAvg},
            .carriesSound = true,
            .diffuses = false,
            .stepsPower = 1,
            .evolve = evolveSound,
            .respond = driveSound,
            .decayRate = soundDecayRate,
            .periodicMode = soundMode,
            .hasQuarticCurve = false,
            .wallImpedance = soundImpedance,
            .borderDamping = soundBorderDamping,
            .cellsForSpot = {1.65, 4}, // A narrow pulse of sound breaks up as it travels.
            .coefficientFormula = "λ^2 Δt (1 − α)(1/s_e − 1/2) / 8",
            .absentRateNote = "Always 0: sound conserves J.",
            .equivalentEquationsNote =
                "Orders 1 and 2 are Proposition 6. Orders 3 and 4 depend on the choice of the cell "
                "and look anisotropic, but the waves that they predict are isotropic."};
}

} // namespace d2t4
