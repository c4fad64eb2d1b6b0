#pragma once

#include "core/lattice/Geometry.h"

#include <optional>
#include <span>
#include <vector>

namespace d2t4 {

/// The rate of the exponential decay that best fits points (t, a), all of one sign.
std::optional<double> fitDecay(std::span<const Vec2> points);

/// The damped oscillator a″ + 2θa′ + stiffness·a = 0.
struct Oscillator {
    double theta = 0;
    double stiffness = 0;
};

/// The oscillator that best fits points (t, a), searched for from a guess; none if it fits badly.
std::optional<Oscillator> fitOscillator(std::span<const Vec2> points, Oscillator guess);

/// The coefficients of the least-squares fit of the rows to the values. The columns must be
/// independent.
std::vector<double> leastSquares(std::span<const std::vector<double>> rows,
                                 std::span<const double> values);

} // namespace d2t4
