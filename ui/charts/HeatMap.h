#pragma once

#include "ui/charts/PlotAnnotations.h"

namespace d2t4 {

// For a chart that has a heat map.

/// Paints a heat map's cells, and a pale edge for the curves that will lie on them.
void paintHeat(QPainter& painter, const PlotAnnotations& annotations);
/// Paints a heat map's colour bar, to the right of the axes.
void paintColourBar(QPainter& painter, const PlotAnnotations& annotations);
double colourBarWidth(const PlotStyle& plotStyle);
/// What the cell at a point holds, or nothing if it is blank.
QString heatReadout(const Chart::Heat& heat, Vec2 point);

/// Fills an area as cells with that mark are.
void paintSwatch(QPainter& painter, const QRectF& area, Chart::Heat::Flag flag,
                 const PlotStyle& plotStyle);
QString labelOf(Chart::Heat::Flag flag);

} // namespace d2t4
