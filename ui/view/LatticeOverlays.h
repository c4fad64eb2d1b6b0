#pragma once

#include "ui/view/Drawing.h"
#include "ui/view/Phase.h"

class QPainter;

namespace d2t4 {

/// Whichever the view asks for of the types, the bipoints, a particle's path and the inspected
/// triangle, and a key to them.
void paintLattice(QPainter& painter, const Drawing& drawing, const Pane& pane);

/// The inspected triangle's outline and populations, and those of the picture's crowd.
void paintPopulations(QPainter& painter, const Drawing& drawing, const Pane& pane, Instant instant);

} // namespace d2t4
