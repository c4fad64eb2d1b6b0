#pragma once

#include "core/scheme/State.h"

namespace d2t4 {

/// The most memory that stepping borrows for each triangle, beside the state.
inline constexpr std::size_t plainStepperBytes = 112;

/// Advances a state by the scheme as it is written in docs/scheme.md, line for line. It is the
/// reference for any faster stepper.
void stepPlainly(State& state, const Parameters& parameters, std::int64_t steps);

} // namespace d2t4
