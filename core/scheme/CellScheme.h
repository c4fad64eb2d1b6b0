#pragma once

#include "core/lattice/CellShape.h"
#include "core/scheme/Collision.h"
#include "core/scheme/Walls.h"

#include <span>

namespace d2t4 {

// Beyond the paper: the scheme in a cell with any number of edges, as in docs/lattices.md. Its
// populations are masses, G = A g: G[0] is at rest, and G[j] came in through edge j.

/// The numbers that one step needs, for one shape of cell.
struct CellWeights {
    /// `dx` is the tiling's Δx, which is at most the shape's own.
    CellWeights(const CellShape& shape, double dx, const Parameters& parameters);

    double theta = 0;      ///< θ, the share of the mass that moves at equilibrium.
    double s = 0;          ///< The rate at which the moving mass relaxes; s_e in a regular tiling.
    double keep = 0;       ///< 1 − s_j
    std::vector<double> p; ///< Each edge's share of the moving mass, from edge 1.
};

/// The rate at which the moving mass must relax for ζ to be what it is elsewhere, in a cell where
/// only the share q of it moves.
double localRate(double q, const Parameters& parameters);

/// Steps 1 to 3: turns a cell's incoming populations into its outgoing ones, in place. `p` has a
/// share for each edge, and `g` is one longer. Its elements may be vectors, with a cell in each
/// lane.
template <class Masses, class Shares>
inline void collide(Masses& g, const Shares& p, double theta, double s, double keep) {
    typename Masses::value_type m{}; // 1. The moving mass, and the whole
    for (std::size_t j = 1; j < std::size(g); ++j)
        m += g[j];
    const auto mass = g[0] + m;
    const auto relaxed = m + s * (theta * mass - m); // 2. Relax
    typename Masses::value_type sent{};
    for (std::size_t j = 1; j < std::size(g); ++j) { // 3. Outgoing
        g[j] = p[j - 1] * relaxed - keep * (g[j] - p[j - 1] * m);
        sent += g[j];
    }
    // What is left stays, or the rounding of the shares would drain the mass step by step.
    g[0] = mass - sent;
}

/// A shape of cell under some parameters: its weights, and the way from populations to moments and
/// back.
class CellScheme {
public:
    /// The shape must outlive it.
    CellScheme(const CellShape& shape, double dx, const Parameters& parameters);

    const CellWeights& weights() const { return weights_; }
    /// The populations' number: one more than the edges'.
    int size() const { return static_cast<int>(shape_.edges.size()) + 1; }
    /// Population j's mass at equilibrium with ρ = 1.
    double equilibrium(int j) const;

    Moments momentsOf(std::span<const double> g) const;
    /// The incoming populations that have these moments, and no others.
    std::vector<double> incoming(const Moments& moments) const;
    std::vector<double> outgoing(std::vector<double> g) const;
    /// What comes back through edge j, which is a wall, for the population that was sent there.
    double returned(WallKind kind, int j, double sent, double wallDensity) const {
        const double reflection = mirrorSign(kind);
        return reflection * sent + (1 - reflection) * equilibrium(j) * wallDensity;
    }

private:
    const CellShape& shape_;
    double dt_;
    Parameters parameters_;
    CellWeights weights_;
};

/// A moment of squares or hexagons besides ρ, J and e. The collision needs no matrix for it: that
/// it relaxes at its rate follows from step 3.
struct HigherMoment {
    enum class Rate : std::uint8_t { SJ, TwoMinusSJ };

    std::string_view symbol;
    int order = 2; ///< Its power of λ.
    Rate rate = Rate::TwoMinusSJ;
    std::vector<double> weights; ///< Of the population that moves along each edge's normal.
};

/// None for triangles, one for squares and three for hexagons.
std::vector<HigherMoment> higherMoments(Lattice lattice);

} // namespace d2t4
