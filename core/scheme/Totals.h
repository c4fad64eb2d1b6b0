#pragma once

#include "core/scheme/State.h"

namespace d2t4 {

/// Integrals over the live triangles. They are the same for any number of threads.
struct Totals {
    double mass = 0;         ///< ∫ρ
    double absoluteMass = 0; ///< ∫|ρ|
    Vec2 momentum;           ///< ∫J
    /// √∫Σ g_j²/w_j, which never grows in the stable range. It exists for −3 < α < 1.
    std::optional<double> norm;
};

/// Sums over the whole state.
Totals totalsOf(const State& state, const Parameters& parameters);

/// The largest magnitude of any population.
double largestPopulation(const State& state);

} // namespace d2t4
