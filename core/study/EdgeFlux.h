#pragma once

#include "core/run/Run.h"

namespace d2t4 {

/// What crosses one edge, from cell a to cell b, as a density.
struct EdgeFlux {
    double flux = 0; ///< Φ: what a sent, less what it got back, in the step that led here.
    /// w (ρ_a − ρ_b) after that step, where w is the edge's share of a cell at equilibrium.
    double drive = 0;
    /// Fourier's law: the Φ that this difference would keep up. None while s_j is 0.
    std::optional<double> settled;
};

/// The flux at each step from 0 to `steps`, or to a blow-up. The edge belongs to the cell at the
/// point, and is the one with the largest fall in ρ at the start. Throws InputError if there is no
/// such edge, or if the case is not a small, plain lattice.
std::vector<EdgeFlux> fluxThroughEdge(const Case& experiment, Vec2 point, std::int64_t steps,
                                      const Progress& progress = {});

} // namespace d2t4
