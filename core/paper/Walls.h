#pragma once

#include "core/lattice/Region.h"
#include "core/scheme/Walls.h"

#include <functional>

namespace d2t4 {

/// The released name of WallRule.
using WallCondition = WallRule;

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
    /// The largest magnitude of the walls' densities.
    double largestDensity() const { return std::max(-extent_.low, extent_.high); }
    /// The least and the largest of the walls' densities, and 0.
    Interval densities() const { return extent_; }

private:
    WallKind kind_ = WallKind::Reflecting;
    std::vector<std::vector<double>> densities_;
    Interval extent_;
};

} // namespace d2t4
