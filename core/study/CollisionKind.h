#pragma once

#include "core/run/Run.h"

namespace d2t4 {

/// The textbooks' names for a collision, from the narrowest: one rate, two, or one for each moment.
enum class CollisionKind : std::uint8_t { Bgk, Trt, Mrt };

/// The narrowest name that fits. A triangle has only two rates, so there TRT is all of MRT. Squares
/// and hexagons have shear moments too, which relax at 2 − s_j.
CollisionKind collisionKindOf(const Equation& equation);

} // namespace d2t4
