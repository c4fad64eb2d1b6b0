#pragma once

#include "core/analysis/Equivalent.h"
#include "core/paper/TriangleScheme.h"

namespace d2t4 {

/// A corner of the hexagonal zone of distinct wave vectors, times Δx.
inline constexpr Vec2 zoneCorner{0, 4 * pi / (3 * sqrt3)};

/// The |k|Δx at which a ray from 0 along the unit vector `heading` leaves the zone.
double zoneReach(Vec2 heading, Lattice lattice = Lattice::Triangles);
/// The corners of a lattice's zone, anticlockwise, times Δx.
std::vector<Vec2> zoneCorners(Lattice lattice);

/// The eigenvalues of G(k), the largest modulus first: eight, or four for one triangle alone. `kDx`
/// is k times Δx. Throws std::runtime_error if the solver does not converge, as do the other calls
/// here that need eigenvalues.
std::vector<Complex> eigenvaluesAt(const Parameters& parameters, Vec2 kDx,
                                   Approach approach = Approach::Bipoint);

/// The eigenvalues of G(k) on any lattice: five on squares, and seven on hexagons.
std::vector<Complex> eigenvaluesAt(const Parameters& parameters, Vec2 kDx, Lattice lattice);

/// The largest modulus of an eigenvalue, over every wave vector.
double spectralRadius(const Parameters& parameters, Lattice lattice = Lattice::Triangles);

/// True if no wave grows at this spectral radius. The margin is for the round-off in a multiple
/// eigenvalue.
constexpr bool isStableRadius(double radius) {
    return radius <= 1 + 1e-7;
}

/// What the scheme really does to a wave of density: the eigenvalue that carries most of it.
Propagation propagationOf(const Equation& equation, Vec2 kDx);

/// The scheme's decay rate for a wave over the second-order equation's, less 1; none if the
/// equation has no decay.
std::optional<double> decayRateError(const Equation& equation, Vec2 kDx);

/// ρ, Jx, Jy and e on one type of triangle, each to be multiplied by exp(ik·x) at the centres.
using WaveMoments = std::array<Complex, 4>;

/// Beyond the paper: the wave that holds only the slow eigenvectors of G(k), on the left triangle
/// and then the right. `means` are those of ρ and, in acoustics, Jx and Jy over both. It is none if
/// the slow eigenvectors cannot give those means.
std::optional<std::array<WaveMoments, 2>> slowWave(const Equation& equation, Vec2 kDx,
                                                   const std::array<Complex, 3>& means);

/// The wave of slowWave on squares or hexagons, as what must be added to each incoming population
/// of a wave at equilibrium.
std::optional<std::vector<Complex>> slowCorrection(const Equation& equation, Vec2 kDx,
                                                   const std::array<Complex, 3>& means);
/// G(k) of squares or hexagons, on their populations: at rest, then moving along each edge's
/// normal.
Matrix amplificationOf(const Parameters& parameters, Vec2 kDx, Lattice lattice);

} // namespace d2t4
