#pragma once

#include "ui/charts/Chart.h"

#include <QWidget>

namespace d2t4 {

struct PlotStyle;

/// The height that a chart's legend takes in this width.
double legendHeight(const Chart& chart, const PlotStyle& plotStyle, double width);
/// The width of the widest entry in a chart's legend.
double legendColumnWidth(const Chart& chart, const PlotStyle& plotStyle);
/// Paints a chart's legend, from the top of `area`.
void paintLegend(QPainter& painter, const Chart& chart, const PlotStyle& plotStyle,
                 const QRectF& area);

/// One legend, and the chart's note, for a row of plots that are too narrow to have their own.
class LegendStrip : public QWidget {
public:
    LegendStrip();
    void display(Chart chart);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void fitHeight();

    Chart chart_;
};

} // namespace d2t4
