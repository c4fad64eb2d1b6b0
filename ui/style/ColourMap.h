#pragma once

#include "core/display/ViewSettings.h"
#include "core/lattice/Geometry.h"

#include <QRgb>

#include <algorithm>
#include <array>
#include <span>

namespace d2t4 {

/// A table from a number to a colour.
class ColourMap {
public:
    /// The usual map for signed fields: from blue through white, at 0, to red.
    static const ColourMap& diverging();
    /// The usual map for magnitudes, whose perceived lightness rises evenly.
    static const ColourMap& sequential();
    /// The map that a palette gives to a field of either sign.
    static const ColourMap& forSigned(Palette palette);
    /// The map that a palette gives to a field that is never negative. Of a diverging map this is
    /// the upper half, so that white still means 0.
    static const ColourMap& forMagnitudes(Palette palette);

    /// The colour at a fraction of the way along; the ends hold beyond 0 and 1.
    QRgb at(double fraction) const {
        // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and lround is slow.
        return table_[static_cast<int>(std::clamp(fraction, 0.0, 1.0) * (size - 1) + 0.5)];
    }
    QRgb at(double value, Interval range) const { return at((value - range.low) / range.width()); }

private:
    static constexpr int size = 1025;

    explicit ColourMap(std::span<const QRgb> stops);

    std::array<QRgb, size> table_{};
};

} // namespace d2t4
