#pragma once

#include "ui/plots/Lettering.h"

namespace d2t4 {

// For a chart that has a heat map.

/// The cells, and a pale edge for the curves that will lie on them.
void paintHeat(QPainter& painter, const Lettering& lettering);
/// To the right of the axes.
void paintColourBar(QPainter& painter, const Lettering& lettering);
double colourBarWidth(const Ink& ink);
/// What the cell at a point holds, or nothing if it is blank.
QString heatReadout(const Chart::Heat& heat, Vec2 point);

/// Fills an area as cells with that mark are.
void paintSwatch(QPainter& painter, const QRectF& area, Chart::Heat::Flag flag, const Ink& ink);
QString labelOf(Chart::Heat::Flag flag);

} // namespace d2t4
