#pragma once

#include "ui/charts/Chart.h"
#include "ui/style/Theme.h"

#include <QRectF>

class QPainter;

namespace d2t4 {

/// What a printed chart may go without.
struct ChartParts {
    bool axisLabels = true;
    bool colourBar = true;
};

/// Paints a chart for a figure, on any thread: QCustomPlot is a widget, and cannot. Returns the
/// rectangle of its axes. Throws InputError if the type leaves no room for them.
QRectF printChart(QPainter& painter, Chart chart, const PlotStyle& plotStyle, const QRectF& area,
                  ChartParts parts);

} // namespace d2t4
