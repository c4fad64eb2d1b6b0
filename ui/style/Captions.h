#pragma once

#include "core/lattice/Mesh.h"
#include "core/scheme/Parameters.h"

#include <QString>

namespace d2t4 {

// Lines in the markup of MathText.h.

QString labelOf(Model model);
/// "Diffusion, n_x = 20, step 20, t = 0.577".
QString describeMoment(Model model, const Mesh& mesh, std::int64_t step, double time);
/// The rates, α, λ and the coefficients that they give.
QString describeParameters(const Equation& equation);

} // namespace d2t4
