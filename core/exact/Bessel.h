#pragma once

#include "core/exact/Modes.h"

namespace d2t4 {

inline constexpr int maxBesselIndex = 100;

/// The mode J_m(kr) cos(mφ) of the unit disc.
class BesselMode {
public:
    /// The wavenumber k is the n-th positive zero of J_m between fixed walls, and of its derivative
    /// between other walls. With n = 0 it is 0.
    BesselMode(Mode mode, WallKind walls);

    double wavenumber() const { return k_; }

    struct Value {
        double density = 0;
        Vec2 gradient;
    };
    Value at(Vec2 point) const;

private:
    int order_;
    double k_ = 0;
};

} // namespace d2t4
