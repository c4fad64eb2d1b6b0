#include "core/study/Theory.h"

#include "core/exact/Bessel.h"
#include "core/settings/DomainShape.h"
#include "core/setup/Eigenmodes.h"

namespace d2t4 {

Vec2 modeWaveVector(const Settings& settings) {
    if (settings.has(Key::Eigenmode))
        return {settings.dx() * eigenmodeOf(settings)->wavenumber, 0};
    const Mode mode = settings.mode();
    if (settings.domain() == Domain::Disc)
        return {settings.dx() * BesselMode(mode, settings.walls()).wavenumber(), 0};
    if (isMeshed(settings.domain())) {
        const Vec2 size = DomainShape(settings).bounds().size();
        return pi * settings.dx() * Vec2{mode.m / size.x, mode.n / size.y};
    }
    const Waves waves = modeOf(mode, settings.domain(), settings.walls(), {}, settings.width());
    return settings.dx() * waves.waveVector(waves.list.front());
}

Theory::Theory(const Equation& equation, Vec2 kDx)
    : equation(equation), kDx(kDx),
      eigenvalues(eigenvaluesAt(equation.parameters, kDx, equation.lattice)),
      radius(spectralRadius(equation.parameters, equation.lattice)),
      propagation(propagationOf(equation, kDx)), decayError(decayRateError(equation, kDx)),
      quartic(quarticRate(equation)), equivalent(equivalentEquation(equation)) {
    if (!equivalent)
        notes.push_back(whyNoEquivalent(equation));
    if (!quartic && hasQuarticCurve(equation))
        notes.push_back(whyNoQuartic(equation));
}

std::string whyNoEquivalent(const Equation& equation) {
    if (equation.lattice == Lattice::Triangles)
        return Bipoint{equation.model, equation.parameters}.singularity().value_or("");
    const Parameters& p = equation.parameters;
    const std::string cause = std::abs(p.sE) < 1e-6 ? "With s_e = 0 the energy never relaxes"
                              : p.sJ > 1            ? "With s_j = 2 the shear never relaxes"
                                                    : "With s_j = 0 the momentum never relaxes";
    return cause + ", so there is no equivalent equation.";
}

std::string whyNoQuartic(const Equation& equation) {
    if (equation.lattice != Lattice::Triangles)
        return "The quartic curve belongs to triangles.";
    return descriptionOf(equation).hasQuarticCurve
               ? "No s_e from 0 to 2 gives fourth order with this s_j and α."
               : "The quartic curve belongs to diffusion.";
}

} // namespace d2t4
