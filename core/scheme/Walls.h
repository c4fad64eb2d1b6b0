#pragma once

#include "core/lattice/Region.h"
#include "core/scheme/Parameters.h"

#include <functional>
#include <string>

namespace d2t4 {

/// A reflecting wall lets no mass through; a fixed one holds the density at a given value; an open
/// one lets through a flux in proportion to the density's distance from that value.
enum class WallKind : std::uint8_t { Reflecting, Fixed, Open };

inline constexpr std::array wallKinds{WallKind::Reflecting, WallKind::Fixed, WallKind::Open};

/// The whole rule on one wall.
struct WallCondition {
    WallKind kind = WallKind::Reflecting;
    std::string value = "0"; ///< A formula for the density, unless the wall reflects.
    double admittance = 1;   ///< Of an open wall: 0 reflects, and infinity is fixed.

    bool operator==(const WallCondition&) const = default;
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

/// What comes back through a wall edge to the triangle that sent a population there. An open wall
/// needs more than this knows: only a `Run` applies it.
inline double returned(WallKind kind, double sent, double wallDensity, const Parameters& p) {
    switch (kind) {
    case WallKind::Fixed: return -sent + (p.alpha + 3) * wallDensity / 6;
    case WallKind::Open:
    case WallKind::Reflecting: break;
    }
    return sent;
}

/// The rule on a region's walls.
class Walls {
public:
    /// Makes reflecting walls.
    Walls() = default;
    /// Makes fixed walls, at the density given for the middle of each edge.
    Walls(const Region& region, const std::function<double(Vec2)>& density);

    WallKind kind() const { return kind_; }
    /// The density held at a wall edge, or 0. `edge` counts as in Region::walls, on the strip with
    /// this index.
    double density(int strip, std::size_t edge) const {
        return hasWallValue(kind_) ? densities_[strip][edge] : 0;
    }
    /// The largest magnitude of those densities.
    double largestDensity() const { return std::max(-extent_.low, extent_.high); }
    /// The least and the largest of them, and 0.
    Interval densities() const { return extent_; }

private:
    WallKind kind_ = WallKind::Reflecting;
    std::vector<std::vector<double>> densities_;
    Interval extent_;
};

} // namespace d2t4
