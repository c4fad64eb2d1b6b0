#pragma once

#include "core/lattice/Mesh.h"
#include "core/scheme/Parameters.h"

namespace d2t4 {

/// Four numbers in one triangle: at rest, then one for each edge.
using Populations = std::array<double, 4>;

/// The density ρ, the momentum J and the energy e of one triangle.
struct Moments {
    double rho = 0;
    Vec2 j;
    double e = 0;

    bool operator==(const Moments&) const = default;
};

/// Step 1 of the scheme: the moments of the incoming populations. Population g_j came in through
/// edge j, so its velocity is −v_j.
inline Moments momentsOf(const Populations& g, Side side, double lambda) {
    Moments m;
    for (int j = 0; j < 4; ++j) {
        m.rho += g[j];
        m.j = m.j - g[j] * lambda * direction(side, j);
    }
    m.e = lambda * lambda * (g[1] + g[2] + g[3] - 3 * g[0]);
    return m;
}

/// The e towards which relaxation pulls: αλ²ρ.
inline double equilibriumEnergy(double rho, const Parameters& p) {
    return p.alpha * p.lambda * p.lambda * rho;
}

/// Step 2 of the scheme: the moments after relaxation.
inline Moments relax(const Moments& m, const Parameters& p) {
    return {m.rho, (1 - p.sJ) * m.j, m.e + p.sE * (equilibriumEnergy(m.rho, p) - m.e)};
}

/// Step 3: the populations with velocities +v_j that have these moments.
inline Populations outgoing(const Moments& m, Side side, double lambda) {
    const double energy = m.e / (lambda * lambda);
    Populations f{(m.rho - energy) / 4};
    for (int j = 1; j < 4; ++j)
        f[j] = (3 * m.rho + energy) / 12 + 2 * dot(direction(side, j), m.j) / (3 * lambda);
    return f;
}

/// The inverse of momentsOf.
inline Populations incoming(const Moments& m, Side side, double lambda) {
    return outgoing(m, opposite(side), lambda);
}

} // namespace d2t4
