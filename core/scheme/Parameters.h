#pragma once

#include "core/lattice/Geometry.h"
#include "core/lattice/Lattice.h"

#include <array>
#include <cstdint>
#include <optional>

namespace d2t4 {

/// The equations that a run solves. `descriptionOf` says what sets each apart.
enum class Model : std::uint8_t {
#define MODEL(name) name,
#include "core/scheme/Models.def"
#undef MODEL
};

inline constexpr Interval stableRates{0, 2};
inline constexpr Interval stableAlpha{-3, 1};

/// What one step depends on: the speed λ = Δx/Δt, the α of the equilibrium, and the relaxation
/// rates of J and e, which have no unit. Acoustics is sJ = 0.
struct Parameters {
    double lambda = 1;
    double alpha = -1;
    double sJ = 1;
    double sE = 1;

    /// True where the weighted norm is known not to grow.
    bool inStableRange() const {
        return stableAlpha.contains(alpha) && stableRates.contains(sJ) && stableRates.contains(sE);
    }
    bool operator==(const Parameters&) const = default;
};

/// Hénon's σ = 1/s − 1/2.
inline double sigma(double rate) {
    return 1 / rate - 0.5;
}

/// Each population's share of the density at equilibrium.
inline std::array<double, 4> equilibriumWeights(double alpha) {
    const double moving = (alpha + 3) / 12;
    return {(1 - alpha) / 4, moving, moving, moving};
}

/// The second-order equations that the scheme solves (the paper's Propositions 5 and 6).
struct Equation {
    Model model = Model::Diffusion;
    Parameters parameters;
    double dt = 0; ///< The time step, Δx/λ.
    /// The second-order equations are the same on every lattice, but the analysis is not.
    Lattice lattice = Lattice::Triangles;

    /// c₀², which is negative for α < −3.
    double soundSpeedSquared() const;
    /// c₀, if c₀² > 0.
    std::optional<double> soundSpeed() const;
    /// κ in diffusion and ζ in acoustics, in length² per time; none when the rate is 0, which makes
    /// it infinite.
    std::optional<double> coefficient() const;
    /// The rate in (0, 2] that would give this κ or ζ, if there is one.
    std::optional<double> rateFor(double coefficient) const;

    bool operator==(const Equation&) const = default;
};

} // namespace d2t4
