#pragma once

#include "core/analysis/Matrix.h"
#include "core/scheme/Parameters.h"

#include <string>

namespace d2t4 {

/// How the scheme is analysed: rightly, on a bipoint; or naively, on one triangle as if all were of
/// its type (the paper's appendices A and B; appendix C gives each type the other's result).
enum class Approach : std::uint8_t { Bipoint, NaiveLeft, NaiveRight };

/// A left triangle and its neighbour 1, as one cell: the paper's Propositions 1 to 4. Its decoupled
/// moments are ρ, Jx, Jy and e of the left triangle, then of the right. No call throws.
struct Bipoint {
    Model model = Model::Diffusion;
    Parameters parameters;

    /// R_d, the 8 × 8 matrix on the decoupled moments that says what streaming does to a uniform
    /// field.
    Matrix breathing() const;
    /// R_p⁻¹N₁N₀, which makes the breathing moments out of the decoupled ones. Λ_r, J_0r, Σ and
    /// G(k) act on the breathing moments.
    Matrix breathingMoments() const;
    /// Λ_r, the advection operator: first derivatives, with velocities in units of length per time.
    Operator advection() const;
    /// J_0r, the matrix of one relaxation.
    Matrix relaxation() const;
    /// Hénon's matrix Σ, on the moments that are not conserved; none in a singular case.
    std::optional<Matrix> henon() const;
    /// G(k) = exp(−Δt Λ_r) J_0r, the matrix of one step for the wave vector k, with ik for ∇. `kDx`
    /// is k times Δx.
    Matrix amplification(Vec2 kDx) const;
    /// A sentence on why there is no Hénon matrix, and so no equivalent equation.
    std::optional<std::string> singularity() const;
};

} // namespace d2t4
