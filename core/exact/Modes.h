#pragma once

#include "core/exact/Waves.h"

namespace d2t4 {

struct Mode {
    int m = 1;
    int n = 1;

    bool operator==(const Mode&) const = default;
};

/// The paper's starts on the periodic rectangle: a product of sines in diffusion, and in acoustics
/// a product of cosines with the momentum that makes it a pure damped cosine in time.
Waves periodicMode(Mode mode, const Equation& equation);

} // namespace d2t4
