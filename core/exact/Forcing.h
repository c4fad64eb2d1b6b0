#pragma once

#include "core/exact/Waves.h"

namespace d2t4 {

/// The field that the forcing S₀(x) cos(2π `frequency` t) drives from rest between two times. S₀ is
/// the density of `shape`. The equation's coefficient must be finite.
Waves responseTo(Waves shape, double frequency, const Equation& equation, Interval times);

/// The first and second divided differences of exp(s × time) in s. A response that is written with
/// them stays finite at a resonance.
Complex firstDifference(Complex a, Complex b, double time);
Complex secondDifference(std::array<Complex, 3> s, double time);

} // namespace d2t4
