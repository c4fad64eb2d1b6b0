#pragma once

#include "core/analysis/Spectrum.h"
#include "core/settings/Settings.h"

namespace d2t4 {

/// The wave vector of the settings' mode, times Δx. That of a Bessel mode or an eigenmode lies
/// along x. Throws InputError if the mesh or the eigenmode cannot be made.
Vec2 modeWaveVector(const Settings& settings);

/// What the analysis says of some parameters, and of one wave under them.
struct Theory {
    /// Does the whole analysis. `kDx` is the wave vector times Δx. Throws std::runtime_error if the
    /// eigenvalues are not found.
    Theory(const Equation& equation, Vec2 kDx);

    Equation equation;
    Vec2 kDx;
    std::vector<Complex> eigenvalues;
    double radius; ///< The spectral radius over all wave vectors.
    Propagation propagation;
    std::optional<double> decayError;
    std::optional<double> quartic; ///< The s_e of fourth order, in diffusion.
    std::optional<EquivalentEquation> equivalent;
    /// On a meshed domain, the lowest k² of its cells.
    std::optional<std::vector<double>> laplacianEigenvalues;
    std::vector<std::string> notes; ///< Sentences on what is missing.
};

/// A sentence on why an equation has no equivalent equation. Call it only if there is none.
std::string whyNoEquivalent(const Equation& equation);
/// A sentence on why no s_e gives an equation fourth order. Call it only if none does.
std::string whyNoQuartic(const Equation& equation);

} // namespace d2t4
