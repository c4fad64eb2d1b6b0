#pragma once

#include "core/paper/State.h"

namespace d2t4 {

/// Advances a state by the scheme as it is written in docs/scheme.md, line for line. It is the
/// reference for any faster stepper.
void stepPlainly(State& state, const Parameters& parameters, std::int64_t steps);

} // namespace d2t4
