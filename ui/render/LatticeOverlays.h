#pragma once

#include "ui/document/Phase.h"
#include "ui/render/RenderState.h"

class QPainter;

namespace d2t4 {

/// Paints whichever the view asks for of the types, the bipoints, a particle's path and the
/// inspected cell, and a key to them.
void paintLattice(QPainter& painter, const RenderState& state, const Pane& pane);

/// Paints the inspected cell's outline and populations, and those of any other cells in the
/// snapshot.
void paintPopulations(QPainter& painter, const RenderState& state, const Pane& pane,
                      PhasePosition phasePosition);

} // namespace d2t4
