#pragma once

#include "ui/plots/Chart.h"
#include "ui/style/Theme.h"

#include <QMargins>
#include <QPen>
#include <QRectF>

#include <functional>

class QPainter;

namespace d2t4 {

/// The words on a plot, which QCustomPlot cannot set with subscripts.
struct Lettering {
    const Chart& chart;
    const Ink& ink;
    QRectF whole;
    QRectF axes;
    std::function<QPointF(Vec2)> toPixels;
    bool withLegend = true; ///< And with the note.

    /// Axis titles, legend, marks and note.
    void paint(QPainter& painter) const;
    /// The point of a curve that is nearest to the pointer, and its numbers.
    void paintReadout(QPainter& painter, QPointF pointer) const;
    /// A few words in a box, beside a place.
    void paintTag(QPainter& painter, QPointF at, const QString& text) const;
};

QPen penOf(const Chart::Curve& curve, const Ink& ink);

} // namespace d2t4
