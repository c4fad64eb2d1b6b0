#pragma once
// For this folder's sources only. Everything is for λ = 1 and Δx = Δt = 1, and is built by applying
// the solver's own functions to unit vectors.

#include "core/analysis/Algebra.h"
#include "core/analysis/Bipoint.h"

namespace d2t4::algebra {

inline constexpr std::array<int, 8> decoupledUnits{0, 1, 1, 2, 0, 1, 1, 2};
inline constexpr std::array<int, 8> breathingUnits{0, 1, 1, 2, 0, 1, 1, 0};

/// A scheme of the form m ← exp(−Λ) J₀ m, with Λ = toMoments · diag(velocities · ∇) ·
/// toPopulations.
struct Form {
    Dense toMoments;
    Dense toPopulations;
    std::vector<Vec2> velocities;
    Dense relaxation;

    /// The part of Λ that differentiates along a unit vector.
    Dense advection(Vec2 along) const;
    Dense amplification(Vec2 kDx) const;
    /// J₀ = [I 0; SE I − S] gives Σ = S⁻¹ − I/2 and E; none if S is singular.
    std::optional<Dense> henon(int conserved) const;
    Dense equilibrium(int conserved) const;
};

/// The scheme with these parameters as a Form. Squares and hexagons have one type of cell, and so
/// one approach. Their moments begin with ρ, Jx and Jy, and end with e.
Form formOf(const Parameters& parameters, Approach approach, Lattice lattice = Lattice::Triangles);

/// The matrices of the bipoint that do not depend on the parameters.
struct Constants {
    Dense breathing;   ///< R_d, which says what streaming does to a uniform field.
    Dense n;           ///< N₁N₀: sums and differences of the two triangles' moments.
    Dense toBreathing; ///< From the moments of the two triangles to the breathing moments.
    Dense fromBreathing;
    Dense toMoments; ///< From outgoing populations to the sums and differences.
    Dense toPopulations;
};
const Constants& constants();

} // namespace d2t4::algebra
