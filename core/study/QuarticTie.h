#pragma once

// Keeping s_e on the quartic curve, where diffusion is of fourth order.

#include "core/case/Case.h"

namespace d2t4 {

/// The change that would put an equation on the curve, if it is off it and there is one.
std::optional<Tune> ontoQuartic(const Equation& equation);

/// True if the equation is on the curve, and a new mesh would take it off: holding κ changes s_j.
bool leavesQuartic(const Equation& equation, Hold hold);

} // namespace d2t4
