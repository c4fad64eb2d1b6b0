#pragma once

#include "core/exact/Waves.h"

#include <array>
#include <memory>
#include <string>

namespace d2t4 {

/// Formulas for ρ, Jx and Jy as plane waves on the periodic rectangle.
struct Transform {
    Waves waves;
    /// The sum of the amplitudes in the upper half of the spectrum, as a share of the largest
    /// value. It estimates how far the waves are from the formulas.
    double roughness = 0;
};

/// The Fourier transform of the formulas for ρ, Jx and Jy, on a rectangle of this width. The last
/// two are remembered, since many runs often share a start. Safe from any thread. Throws
/// FormulaError.
std::shared_ptr<const Transform> transformOf(const std::array<std::string, 3>& formulas,
                                             double width = sqrt3);

} // namespace d2t4
