#pragma once

namespace d2t4 {

/// What to multiply values up to `largest` by, so that their squares do not underflow. It is a
/// power of two, and so changes no digit; and it is 1 where there is no need.
inline double squaringScale(double largest) {
    return largest > 0 && largest < 1e-120 ? 0x1p600 : 1;
}

} // namespace d2t4
