#pragma once

#include "core/scheme/Parameters.h"

#include <type_traits>

namespace d2t4 {

// The collision, for every lattice, mesh and medium, as in docs/lattices.md. A cell has a resting
// population g[0], and a moving one g[j] for each of its links j = 1, 2, …

inline constexpr int mostLinks = 6;

/// One value for the resting population, and then one for each link.
template <class Value>
using PerPopulation = std::array<Value, mostLinks + 1>;

/// The rate at which a cell's moving mass must relax for ζ to be what it is elsewhere. Only the
/// share q of the usual mass moves in this cell, and for q = 1 the rate is s_e.
inline double localRate(double q, const Parameters& parameters) {
    const double s = parameters.sE;
    if (std::abs(q - 1) < 1e-9 || !(s > 0 && s < 2))
        return s;
    const double alpha = std::clamp(parameters.alpha, stableAlpha.low, stableAlpha.high);
    const double phi = q * (1 - alpha) / (4 - q * (alpha + 3));
    return s / (phi + (1 - phi) * s / 2);
}

/// The three numbers that the collision takes from the parameters.
struct Relaxation {
    explicit Relaxation(const Parameters& p, double q = 1)
        : gain(localRate(q, p) * (1 - q + q * (1 - p.alpha) / 4)),
          loss(localRate(q, p) * (q * (3 + p.alpha) / 4)), keep(1 - p.sJ) {}

    double gain; ///< The share of the moving mass that comes to rest.
    double loss; ///< The share of the resting mass that starts to move.
    double keep; ///< 1 − s_j
};

/// Turns a cell's incoming populations into its outgoing ones, in place. `shares[j]` is link j's
/// part of the moving mass. Any number may be a vector that holds one cell in each element.
template <class Number, std::size_t size, class Shares, class Rate>
[[gnu::always_inline]] inline void collide(std::array<Number, size>& g, const Shares& shares,
                                           const Rate& gain, const Rate& loss, double keep) {
    Number moving = g[1];
    for (std::size_t j = 2; j < size; ++j)
        moving += g[j];

    const Number starting = loss * g[0]; // The energy relaxes.
    const Number stopping = gain * moving - starting;
    g[0] += stopping;

    Number left = moving - stopping; // The momentum relaxes.
    const Number shared = keep * moving + left;
    for (std::size_t j = 1; j + 1 < size; ++j) {
        const Number kept = keep * g[j];
        g[j] = shares[j] * shared - kept;
        left -= g[j];
    }
    // The last link takes what is left, or the rounding of the shares would drain the mass.
    g[size - 1] = left;
}

/// Calls `work` with a number of links as a std::integral_constant, so that its loops unroll.
template <class Work>
auto withLinkCount(int links, Work&& work) {
    switch (links) {
    case 3: return work(std::integral_constant<int, 3>());
    case 4: return work(std::integral_constant<int, 4>());
    case 5: return work(std::integral_constant<int, 5>());
    default: return work(std::integral_constant<int, mostLinks>());
    }
}

} // namespace d2t4
