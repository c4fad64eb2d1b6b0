#pragma once

#include "core/cells/CellGrid.h"
#include "core/run/Run.h"

#include <random>

namespace d2t4 {

/// Particles that hop between a run's cells by chance. Their share in each cell is, on average, the
/// density of the scheme with s_j = s_e = 1. It is seeded, and so repeats itself.
class RandomWalk {
public:
    struct Particle {
        CellId cell;
        Vec2 hop{}; ///< Its last move; zero if it stayed.
    };
    static constexpr std::int64_t mostCells = 5000;

    /// Places particles where the run's ρ is above 0, in proportion. Throws InputError if there is
    /// no such place, or if the run is more than a plain lattice with walls that reflect.
    RandomWalk(const Run& run, int count);

    /// Each particle crosses an edge, any as likely as another, with the chance (α + 3)/4.
    void advance();

    std::int64_t step() const { return step_; }
    const CellGrid& grid() const { return *grid_; }
    const std::vector<Particle>& particles() const { return particles_; }

private:
    /// From 0 up to 1. The standard distributions differ between libraries.
    double draw() { return std::ldexp(static_cast<double>(random_()), -32); }

    std::shared_ptr<const CellGrid> grid_;
    double chance_;
    std::mt19937 random_{3}; // NOLINT(cert-msc32-c,cert-msc51-cpp): a lesson must repeat itself.
    std::vector<std::vector<std::vector<CellNeighbour>>> neighbours_; ///< By block and index.
    std::vector<Particle> particles_;
    std::int64_t step_ = 0;
};

} // namespace d2t4
