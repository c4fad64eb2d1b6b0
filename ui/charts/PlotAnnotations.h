#pragma once

#include "ui/charts/Chart.h"
#include "ui/style/Theme.h"

#include <QPen>
#include <QRectF>

#include <functional>

class QPainter;

namespace d2t4 {

/// The words on a plot, which QCustomPlot cannot set with subscripts.
struct PlotAnnotations {
    const Chart& chart;
    const PlotStyle& plotStyle;
    QRectF whole;
    QRectF axes;
    std::function<QPointF(Vec2)> toPixels;
    bool withLegend = true; ///< False leaves out the legend and the note.
    bool withColourBar = true;
    /// The distance from the y axis to its label's middle. By default the label is at the edge.
    std::optional<double> yLabelOffset{};

    /// Paints the axis titles, legend, marks and note.
    void paint(QPainter& painter) const;
    /// Marks the point of a curve that is nearest to the pointer, and writes its numbers.
    void paintReadout(QPainter& painter, QPointF pointer) const;
    /// Writes a few words in a box, beside a place.
    void paintTag(QPainter& painter, QPointF at, const QString& text) const;
};

QColor gridColourOf(const PlotStyle& plotStyle);
QPen penOf(const Chart::Curve& curve, const PlotStyle& plotStyle);

} // namespace d2t4
