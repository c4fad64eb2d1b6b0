#pragma once

#include "ui/charts/Chart.h"
#include "ui/style/Theme.h"

#include <QRectF>

class QPainter;

namespace d2t4 {

/// The optional parts of a printed chart.
struct ChartParts {
    bool axisLabels = true;
    bool colourBar = true;
};

/// Paints a chart for a figure. Unlike QCustomPlot it works on any thread. Returns the rectangle
/// of the axes. Throws InputError if the labels leave no room for them.
QRectF printChart(QPainter& painter, Chart chart, const PlotStyle& plotStyle, const QRectF& area,
                  ChartParts parts);

} // namespace d2t4
