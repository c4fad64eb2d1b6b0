#pragma once

#include "ui/charts/PlotAnnotations.h"

namespace d2t4 {

// The functions that take annotations need a chart with a heat map.

/// Paints a heat map's cells, and a pale edge for the curves that will lie on them.
void paintHeat(QPainter& painter, const PlotAnnotations& annotations);
/// Paints a heat map's colour bar, to the right of the axes.
void paintColourBar(QPainter& painter, const PlotAnnotations& annotations);
double colourBarWidth(const PlotStyle& plotStyle);
/// The read-out for the heat map's cell at a point; empty if the cell is blank.
QString heatReadout(const Chart::Heat& heat, Vec2 point);

/// Fills an area in the pattern of cells with this flag, for the legend.
void paintSwatch(QPainter& painter, const QRectF& area, Chart::Heat::Flag flag,
                 const PlotStyle& plotStyle);
QString labelOf(Chart::Heat::Flag flag);

} // namespace d2t4
