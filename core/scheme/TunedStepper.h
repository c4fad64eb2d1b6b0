#pragma once

#include "core/scheme/Kernel.h"

namespace d2t4 {

/// Does what stepPlainly does, to round-off: in place, in vectors, on all threads, and several
/// steps for each pass over the memory. The bits depend neither on the number of threads nor on
/// how the steps are split among calls.
void stepTuned(State& state, const Parameters& parameters, std::int64_t steps,
               const InstructionSet& instructions = instructionSets().front());

} // namespace d2t4
