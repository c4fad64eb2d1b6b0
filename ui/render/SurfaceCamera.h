#pragma once

#include "core/display/ViewSettings.h"

#include <array>

namespace d2t4 {

/// Moves and scales a domain so that its surface is about as large as the paper's rectangle's.
struct SurfaceFrame {
    Vec2 origin;
    double factor = 1;

    Vec2 place(Vec2 point) const { return factor * (point - origin); }
};

/// The directions from which the height surface is seen, in parallel projection.
struct SurfaceCamera {
    using Direction = std::array<double, 3>;

    /// The height of the colour range's farther end, in the units of a SurfaceFrame.
    static constexpr double fullHeight = 0.27;
    /// The largest zoom. Closer there is no more to see, since the display mesh does not get finer.
    static constexpr double closestZoom = 6;

    explicit SurfaceCamera(const ViewSettings& view) {
        const double c = std::cos(view.turn * pi / 180);
        const double s = std::sin(view.turn * pi / 180);
        const double level = std::cos(view.tilt * pi / 180);
        const double steep = std::sin(view.tilt * pi / 180);
        right = {c, -s, 0};
        up = {s * level, c * level, steep};
        towardsEye = {-s * steep, -c * steep, level};
    }

    /// Where a point of the base appears, rightwards and upwards.
    Vec2 project(Vec2 point) const {
        return {dot(point, {right[0], right[1]}), dot(point, {up[0], up[1]})};
    }

    Direction right{};
    Direction up{};
    Direction towardsEye{};
};

} // namespace d2t4
