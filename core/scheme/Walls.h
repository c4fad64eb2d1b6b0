#pragma once

#include "core/scheme/Parameters.h"

#include <string>

namespace d2t4 {

/// A reflecting wall lets no mass through; a fixed one holds the density at a given value; an open
/// one lets through a flux in proportion to the density's distance from that value.
enum class WallKind : std::uint8_t { Reflecting, Fixed, Open };

inline constexpr std::array wallKinds{WallKind::Reflecting, WallKind::Fixed, WallKind::Open};

/// The whole rule on one wall.
struct WallRule {
    WallKind kind = WallKind::Reflecting;
    std::string value = "0"; ///< A formula for the density, unless the wall reflects.
    double admittance = 1;   ///< Of an open wall: 0 reflects, and infinity is fixed.

    bool operator==(const WallRule&) const = default;
};

// Code that depends on the kind of wall switches on it, with no default, or uses these.

/// True if the wall has a `wall_value`.
constexpr bool hasWallValue(WallKind kind) {
    switch (kind) {
    case WallKind::Fixed:
    case WallKind::Open: return true;
    case WallKind::Reflecting: break;
    }
    return false;
}

/// True if no mass passes the wall.
constexpr bool conservesMass(WallKind kind) {
    switch (kind) {
    case WallKind::Reflecting: return true;
    case WallKind::Fixed:
    case WallKind::Open: break;
    }
    return false;
}

/// The sign of the density's mirror image beyond the wall: 1 or −1.
constexpr double mirrorSign(WallKind kind) {
    switch (kind) {
    case WallKind::Fixed: return -1;
    case WallKind::Open:
    case WallKind::Reflecting: break;
    }
    return 1;
}

/// What a wall gives back for the population that a cell sends to it.
struct WallReturn {
    /// `reflection` is 1 at a reflecting wall, −1 at a fixed one, and between them at an open one.
    /// `equilibrium` is the value that the population would have at the wall's density.
    WallReturn(double reflection, double equilibrium)
        : reflection(reflection), offset((1 - reflection) * equilibrium) {}

    double operator()(double sent) const { return reflection * sent + offset; }

    double reflection;
    double offset;
};

/// The J of a cell's mirror image in a wall. The flux goes on through a wall that is open.
inline Vec2 mirroredMomentum(Vec2 j, Vec2 normal, WallKind kind) {
    return kind == WallKind::Open ? j : mirrorSign(kind) * (j - 2 * dot(j, normal) * normal);
}

} // namespace d2t4
