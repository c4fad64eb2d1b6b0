#pragma once

#include "ui/view/Drawing.h"

class QPainter;

namespace d2t4 {

/// The lattice's overlays, the probes, numbered and coloured as their curves, and the profile's
/// line.
void paintInstruments(QPainter& painter, const Drawing& drawing, const Pane& pane);
void paintProfileLine(QPainter& painter, const Drawing& drawing, const Pane& pane,
                      const Segment& line);
/// The reach of a brush or a pulse.
void paintReach(QPainter& painter, const Drawing& drawing, const Pane& pane, Vec2 centre,
                double radius);

/// The probe whose marker covers a point.
std::optional<Vec2> probeUnder(const Drawing& drawing, Vec2 point);

} // namespace d2t4
