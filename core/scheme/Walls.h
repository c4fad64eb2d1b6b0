#pragma once

#include "core/lattice/Region.h"
#include "core/scheme/Parameters.h"

#include <functional>

namespace d2t4 {

enum class WallKind : std::uint8_t { Reflecting, Fixed };

/// What comes back through a wall edge to the triangle that sent a population there.
inline double returned(WallKind kind, double sent, double wallDensity, const Parameters& p) {
    return kind == WallKind::Reflecting ? sent : -sent + (p.alpha + 3) * wallDensity / 6;
}

/// The rule on a region's walls.
class Walls {
public:
    /// Reflecting.
    Walls() = default;
    /// Fixed, at the density given for the middle of each edge.
    Walls(const Region& region, const std::function<double(Vec2)>& density);

    WallKind kind() const { return kind_; }
    /// For an edge in the order of Region::walls, on the strip with this index.
    double density(int strip, std::size_t edge) const {
        return kind_ == WallKind::Fixed ? densities_[strip][edge] : 0;
    }
    double largestDensity() const { return largest_; }

private:
    WallKind kind_ = WallKind::Reflecting;
    std::vector<std::vector<double>> densities_;
    double largest_ = 0;
};

} // namespace d2t4
