#pragma once

#include "core/lattice/Mesh.h"
#include "core/scheme/Fields.h"

namespace d2t4 {

/// Four numbers in one triangle: at rest, then one for each edge.
using Populations = std::array<double, 4>;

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
