#pragma once

#include "core/exact/Waves.h"
#include "core/scheme/Walls.h"

namespace d2t4 {

/// The two whole numbers that pick one of a domain's modes.
struct Mode {
    int m = 1;
    int n = 1;

    bool operator==(const Mode&) const = default;
};

/// The paper's starts on the periodic rectangle: a product of sines in diffusion, and in acoustics
/// a product of cosines with the momentum that makes it a pure damped cosine in time.
Waves periodicMode(Mode mode, const Equation& equation);

/// The period of a domain together with its mirror images.
Period periodOf(Domain domain);

/// A mode of any domain. Between walls it starts with J = 0, and fixed walls are at 0.
Waves modeOf(Mode mode, Domain domain, WallKind walls, const Equation& equation);

} // namespace d2t4
