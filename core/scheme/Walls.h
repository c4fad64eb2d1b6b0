#pragma once

#include "core/lattice/Region.h"
#include "core/scheme/Parameters.h"

#include <functional>

namespace d2t4 {

/// A reflecting wall lets no mass through; a fixed one holds the density at a given value.
enum class WallKind : std::uint8_t { Reflecting, Fixed };

// Code that depends on the kind of wall switches on it, with no default, or uses these.

/// True if the wall holds the density at `wall_value`.
constexpr bool hasWallValue(WallKind kind) {
    switch (kind) {
    case WallKind::Fixed: return true;
    case WallKind::Reflecting: break;
    }
    return false;
}

/// True if no mass passes the wall.
constexpr bool conservesMass(WallKind kind) {
    switch (kind) {
    case WallKind::Reflecting: return true;
    case WallKind::Fixed: break;
    }
    return false;
}

/// The sign of the density's mirror image beyond the wall: 1 or −1.
constexpr double mirrorSign(WallKind kind) {
    switch (kind) {
    case WallKind::Fixed: return -1;
    case WallKind::Reflecting: break;
    }
    return 1;
}

/// What comes back through a wall edge to the triangle that sent a population there.
inline double returned(WallKind kind, double sent, double wallDensity, const Parameters& p) {
    switch (kind) {
    case WallKind::Fixed: return -sent + (p.alpha + 3) * wallDensity / 6;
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
    double largestDensity() const { return largest_; }

private:
    WallKind kind_ = WallKind::Reflecting;
    std::vector<std::vector<double>> densities_;
    double largest_ = 0;
};

} // namespace d2t4
