#pragma once

#include "core/base/Progress.h"
#include "core/exact/Waves.h"

namespace d2t4 {

class CellState;

/// Turns a state that holds these waves at equilibrium into their prepared start, which excites no
/// fast eigenvector of G(k). Waves shorter than four Δx stay as they are.
void prepare(CellState& state, const Waves& waves, const Equation& equation,
             const Progress& progress);

} // namespace d2t4
