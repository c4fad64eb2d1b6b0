#pragma once

#include "core/scheme/Kernel.h"

namespace d2t4 {

class BlockCollision;

/// Does what stepPlainly does, to round-off: in place, in vectors, on all threads, and several
/// steps for each pass over the memory. The bits depend neither on the number of threads nor on
/// how the steps are split among calls.
void stepTuned(State& state, const Parameters& parameters, std::int64_t steps,
               const InstructionSet& instructions = instructionSets().front());

/// The same passes with another collision, for which a block is a strip. The state's own walls must
/// reflect.
void stepTuned(State& state, BlockCollision& collision, std::int64_t steps);

} // namespace d2t4
