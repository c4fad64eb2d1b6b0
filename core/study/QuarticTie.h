#pragma once

// Keeping s_e on the quartic curve, where diffusion is of fourth order.

#include "core/case/Case.h"

namespace d2t4 {

/// The change of s_e that would put an equation on the quartic curve; none if it is on the curve,
/// or cannot be.
std::optional<Tune> ontoQuartic(const Equation& equation);

/// True if a new mesh would take the equation off the quartic curve, since holding κ changes s_j.
bool leavesQuartic(const Equation& equation, Hold hold);

} // namespace d2t4
