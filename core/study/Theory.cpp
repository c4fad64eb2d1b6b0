#include "core/study/Theory.h"

namespace d2t4 {

Vec2 modeWaveVector(const Settings& settings) {
    const Waves waves = modeOf(settings.mode(), settings.domain(), settings.walls(), {});
    return settings.mesh().dx() * waves.waveVector(waves.list.front());
}

Theory::Theory(const Equation& equation, Vec2 kDx)
    : equation(equation), kDx(kDx), eigenvalues(eigenvaluesAt(equation.parameters, kDx)),
      radius(spectralRadius(equation.parameters)), propagation(propagationOf(equation, kDx)),
      decayError(decayRateError(equation, kDx)), equivalent(equivalentEquation(equation)) {
    if (const auto singularity = Bipoint{equation.model, equation.parameters}.singularity())
        notes.push_back(*singularity);
    if (equation.model != Model::Diffusion)
        return;
    quartic = quarticRate(equation.parameters.sJ, equation.parameters.alpha);
    if (!quartic)
        notes.push_back(whyNoQuartic(equation));
}

std::string whyNoQuartic(const Equation& equation) {
    return equation.model == Model::Diffusion
               ? "No s_e from 0 to 2 gives fourth order with this s_j and α."
               : "The quartic curve belongs to diffusion.";
}

} // namespace d2t4
