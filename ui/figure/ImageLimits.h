#pragma once

#include "core/lattice/Geometry.h"

namespace d2t4 {

/// The width and height allowed for an exported picture or animation, in pixels.
inline constexpr Interval imageSideLimits{200, 8192};
/// The frames a second allowed for an animation. A GIF cannot be played faster.
inline constexpr Interval frameRateLimits{1, 50};

} // namespace d2t4
