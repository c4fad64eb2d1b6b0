#pragma once

#include "core/exact/Series.h"
#include "core/scheme/Fields.h"

namespace d2t4 {

/// One plane wave of density and momentum. Only the momentum along k feels the equations.
struct Wave {
    int m = 0;
    int n = 0;
    Complex rho{};
    Complex along{};
    Complex across{};
};

/// The real part of a sum of plane waves, which is the form of the exact solutions.
struct Waves {
    Period period;
    std::vector<Wave> list;
    bool truncated = false; ///< Waves too small to matter were left out.

    /// A wave's k, in radians per unit of length.
    Vec2 waveVector(const Wave& wave) const { return period.waveVector(wave.m, wave.n); }
    /// The unit vector along k, or along x for the mean.
    Vec2 heading(const Wave& wave) const;
    /// The series of ρ, Jx or Jy, as stored.
    Series component(Field field) const;
};

/// The sum of two sets of waves, which must have the same period.
Waves sumOf(Waves waves, const Waves& more);

/// exp(−θt) cos ωt and exp(−θt) sin(ωt)/ω, continued through critical damping.
struct Oscillation {
    double cosine = 1;
    double sine = 0;
};

/// The Oscillation at time t, with ω² = undampedSquared − θ².
Oscillation dampedOscillation(double theta, double undampedSquared, double t);

/// The waves `time` later. The equation's coefficient must be finite.
Waves evolved(Waves waves, const Equation& equation, double time);

/// What the equations say of one of the scheme's linear fields. In diffusion J is the scheme's
/// −c₀² Δt ∇ρ / s_j; e is at equilibrium.
Series exactField(const Waves& waves, const Equation& equation, Field field);

} // namespace d2t4
