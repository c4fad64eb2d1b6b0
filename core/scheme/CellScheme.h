#pragma once

#include "core/lattice/CellShape.h"
#include "core/scheme/Collision.h"
#include "core/scheme/Fields.h"

namespace d2t4 {

/// A cell's populations, each as its mass over the grid's mean cell area.
using CellPopulations = PerPopulation<double>;
/// For each link, the vector from the cell's centre to the middle of its edge, in units of Δx/2.
using Arms = PerPopulation<Vec2>;

/// One cell's equilibrium and moments. The defaults are those of a regular lattice with no medium.
struct CellScheme {
    CellScheme(int links, const Parameters& parameters) : links(links), parameters(parameters) {
        shares.fill(1.0 / links);
    }

    /// θ, the share of the cell's mass that moves at equilibrium.
    double theta() const { return q * (parameters.alpha + 3) / 4; }
    /// Population j at equilibrium with ρ = 1.
    double equilibrium(int j) const {
        return area * capacity * (j == 0 ? 1 - theta() : shares[j] * theta());
    }

    /// The moments of one unit of each incoming population: the columns of the moment matrix.
    PerPopulation<Moments> momentMatrix(const Arms& arms) const;
    Moments momentsOf(const CellPopulations& g, const Arms& arms) const;
    /// The incoming populations that have these moments, and no higher ones. `dx` is the grid's Δx.
    CellPopulations incoming(const Moments& moments, const CellShape& shape, double dx) const;
    /// What the collision makes of incoming populations.
    CellPopulations outgoing(CellPopulations g) const;

    bool operator==(const CellScheme&) const = default;

    int links;
    Parameters parameters;
    double area = 1; ///< Over the grid's mean.
    double capacity = 1;
    double q = 1;                   ///< The share of the usual moving mass that moves in this cell.
    PerPopulation<double> shares{}; ///< Each link's part of the moving mass.
};

// This is inline, since it is worked out for every cell of a mesh.
inline PerPopulation<Moments> CellScheme::momentMatrix(const Arms& arms) const {
    Vec2 meanArm;
    for (int j = 1; j <= links; ++j)
        meanArm = meanArm + shares[j] * arms[j];
    const double rho = 1 / (area * capacity);
    const double lambda = parameters.lambda;
    // At equilibrium e = αλ²ρ, and it grows with the mass that moves.
    const double restingEnergy = parameters.alpha * (1 - q) - 3 * q;
    const double speed = -lambda / area; // An incoming population moves against its arm.
    PerPopulation<Moments> columns{{{rho, {}, lambda * lambda * restingEnergy * rho}}};
    for (int j = 1; j <= links; ++j)
        columns[j] = {rho, speed * (arms[j] - meanArm),
                      lambda * lambda * (restingEnergy + 4) * rho};
    return columns;
}

/// A moment of squares or hexagons besides ρ, J and e. The collision needs no matrix for it: that
/// it relaxes at its rate follows from `collide`.
struct HigherMoment {
    enum class Rate : std::uint8_t { SJ, TwoMinusSJ };

    std::string_view symbol;
    int order = 2; ///< Its power of λ.
    Rate rate = Rate::TwoMinusSJ;
    std::vector<double> weights; ///< Of the population that moves along each edge's normal.
};

/// The higher moments of a lattice: none for triangles, one for squares and three for hexagons.
std::vector<HigherMoment> higherMoments(Lattice lattice);

} // namespace d2t4
