#pragma once

#include "ui/render/RenderState.h"

class QPainter;
class QPainterPath;

namespace d2t4 {

/// Paints the lattice's overlays, the sources, the probes, numbered and coloured as their curves,
/// and the profile's line.
void paintMarkers(QPainter& painter, const RenderState& state, const Pane& pane);
void paintProfileLine(QPainter& painter, const RenderState& state, const Pane& pane,
                      const Segment& line);
/// Paints the circle that a brush or a pulse would cover. `radius` is in the domain's units.
void paintToolRadius(QPainter& painter, const RenderState& state, const Pane& pane, Vec2 centre,
                     double radius);

/// Strokes a path in dark ink on a light rim, so that it shows on any colour.
void strokeWithRim(QPainter& painter, const RenderState& state, const Pane& pane,
                   const QPainterPath& path);

/// The probe whose marker covers a point.
std::optional<Vec2> probeUnder(const RenderState& state, Vec2 point);

} // namespace d2t4
