#pragma once

#include "core/analysis/Bipoint.h"
#include "core/model/ModelDescription.h"

namespace d2t4 {

/// What becomes of a plane wave: it goes as exp(−decay t), and travels along k. `decay` is per unit
/// of time, and `speed` in lengths per unit of time.
struct Propagation {
    double decay = 0;
    double speed = 0;
};

/// ∂ₜW + Σ Δtⁿ⁻¹ αₙ W = 0 for W = ρ, or (ρ, Jx, Jy) in acoustics.
struct EquivalentEquation {
    static constexpr int highestOrder = 4;

    std::array<Operator, highestOrder> alpha; ///< α₁ first.
    Equation equation;

    /// The wave that the equation predicts when it is cut off after `order`. `kDx` is k times Δx.
    /// Throws std::runtime_error if the eigenvalues are not found.
    Propagation propagation(Vec2 kDx, int order = highestOrder) const;
};

/// The equivalent equation to fourth order, by Dubois' ABCD recurrences; none in a singular case.
/// The approach matters only on triangles.
std::optional<EquivalentEquation> equivalentEquation(const Equation& equation,
                                                     Approach approach = Approach::Bipoint);

/// Beyond the paper: the s_e in (0, 2] at which α₄ vanishes in diffusion, if there is one.
std::optional<double> quarticRate(double sJ, double alpha);
/// True if some s_e gives fourth order for this model and lattice, as in diffusion on triangles.
inline bool hasQuarticCurve(const Equation& equation) {
    return descriptionOf(equation).hasQuarticCurve && equation.lattice == Lattice::Triangles;
}
/// The s_e of fourth order for an equation's s_j and α; none unless it has a quartic curve.
std::optional<double> quarticRate(const Equation& equation);
/// Beyond the paper: the α in (−3, 1) at which α₄ vanishes in diffusion, if there is one.
std::optional<double> quarticAlpha(double sJ, double sE);

} // namespace d2t4
