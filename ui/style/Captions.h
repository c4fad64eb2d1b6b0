#pragma once

#include "core/scheme/Parameters.h"

#include <QString>

namespace d2t4 {

// Lines in the markup of MathText.h.

/// "Diffusion" or "Acoustics".
QString labelOf(Model model);
/// A caption such as "Diffusion, n_x = 20, step 20, t = 0.577".
QString describeStep(Model model, int nx, std::int64_t step, double time);
/// The rates, α, λ and the coefficients that they give.
QString describeParameters(const Equation& equation);

} // namespace d2t4
