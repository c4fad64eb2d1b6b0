#pragma once

#include "ui/document/Phase.h"
#include "ui/render/RenderState.h"

class QPainter;

namespace d2t4 {

/// Paints the overlays that the view asks for, with a key: the types of triangle, the bipoints, a
/// particle's path and the inspected cell.
void paintLattice(QPainter& painter, const RenderState& state, const Pane& pane);

/// Outlines the inspected cell, and paints all the populations that the snapshot holds.
void paintPopulations(QPainter& painter, const RenderState& state, const Pane& pane,
                      PhasePosition phasePosition);

} // namespace d2t4
