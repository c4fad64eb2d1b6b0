#pragma once

#include "core/exact/Series.h"
#include "core/exact/Waves.h"
#include "core/scheme/Walls.h"

namespace d2t4 {

inline constexpr Interval pulseWidthLimits{0.01, 0.25};
inline constexpr Interval pulseAmplitudeLimits{-1e6, 1e6};

/// The density amplitude · exp(−r²/(2 width²)) around a point. Lengths are in the domain's units.
struct Pulse {
    Vec2 at;
    double width = 0.06;
    double amplitude = 1;

    bool operator==(const Pulse&) const = default;
};

/// A pulse together with its periodic and mirror images, which make it fit the domain's walls. The
/// hexagon's mirror images do not agree with each other, so it has none.
class PulseShape {
public:
    /// `width` is that of the rectangle and the channel.
    PulseShape(const Pulse& pulse, Domain domain, WallKind walls, double width = sqrt3);

    /// Puts the density at each of a strip's centres in `values`. Returns false instead if the
    /// strip is too far away to be touched.
    bool read(const Mesh& mesh, Strip strip, std::vector<double>& values) const {
        return read(mesh.column(strip), values);
    }
    /// Puts the density at each of a column's centres in `values`. Returns false if it is too far
    /// away.
    bool read(const CellColumn& column, std::vector<double>& values) const;
    /// The density of the pulse without its images, as on a meshed domain.
    double withoutImagesAt(Vec2 point) const;
    /// The box outside which the pulse without its images is below round-off.
    Box extent() const;

    /// The pulse and its images as plane waves; none in the hexagon, or on a meshed domain.
    std::optional<Waves> waves() const;

private:
    Domain domain_;
    Period period_;
    std::vector<Pulse> images_; ///< The pulse and its images in one period.
};

} // namespace d2t4
