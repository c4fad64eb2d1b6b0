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

enum class Sinusoid : std::uint8_t { Sine, Cosine };

/// A density that is a sinusoid in x times a sinusoid in y.
Waves productMode(Period period, Mode mode, Sinusoid inX, Sinusoid inY);

/// The paper's starts on the periodic rectangle: a product of sines in diffusion, and in acoustics
/// a product of cosines with the momentum that makes it a pure damped cosine in time.
Waves periodicMode(Mode mode, const Equation& equation, double width = sqrt3);

/// The period of a domain together with its mirror images. `width` is that of the rectangle and the
/// channel.
Period periodOf(Domain domain, double width = sqrt3);

/// A mode of a regular lattice's domain, with `width` as in periodOf. Between walls it starts with
/// J = 0, and fixed walls are at 0.
Waves modeOf(Mode mode, Domain domain, WallKind walls, const Equation& equation,
             double width = sqrt3);

} // namespace d2t4
