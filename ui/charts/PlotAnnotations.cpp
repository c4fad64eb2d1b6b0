#include "ui/charts/PlotAnnotations.h"

#include "ui/charts/ChartLegend.h"
#include "ui/charts/HeatMap.h"
#include "ui/style/MathText.h"

#include <QPainter>
#include <QTextDocument>

namespace d2t4 {

namespace {

void paintMarks(QPainter& painter, const PlotAnnotations& annotations) {
    const QRectF& axes = annotations.axes;
    const PlotStyle& plotStyle = annotations.plotStyle;
    double freeUntil = axes.right();
    double lastLine = 1e9;
    // Older marks, and those close behind another, are only ticks, so that many bury no curve.
    int fullLines = 4;
    // From the right, so that the newest mark keeps its label.
    for (auto mark = annotations.chart.marks.rbegin(); mark != annotations.chart.marks.rend();
         ++mark) {
        const double x = annotations.toPixels({mark->x, 1}).x();
        if (x < axes.left() - 1 || x > axes.right() + 1 || std::abs(x - lastLine) < 2)
            continue;
        const bool isTick = fullLines == 0 || std::abs(x - lastLine) < plotStyle.lineHeight();
        lastLine = x;
        if (isTick) {
            painter.setPen(QPen(plotStyle.mutedText, plotStyle.lineWidth));
            painter.drawLine(QPointF(x, axes.bottom() - 0.3 * plotStyle.lineHeight()),
                             QPointF(x, axes.bottom()));
            continue;
        }
        --fullLines;
        painter.setPen(
            QPen(withAlpha(plotStyle.mutedText, 0.7), plotStyle.lineWidth, Qt::DashLine));
        painter.drawLine(QPointF(x, axes.top()), QPointF(x, axes.bottom()));
        const double width = mathWidth(mark->label, plotStyle.font) + 8;
        const double left = x + width <= axes.right() ? x : x - width;
        if (left + width > freeUntil)
            continue;
        freeUntil = left;
        const QRectF box(left + 1, axes.bottom() - 1.55 * plotStyle.lineHeight(), width - 2,
                         1.2 * plotStyle.lineHeight());
        painter.fillRect(box, withAlpha(plotStyle.background, 0.8));
        painter.setPen(plotStyle.mutedText);
        drawMath(painter, box, Qt::AlignCenter, mark->label);
    }
}

void paintNote(QPainter& painter, const PlotAnnotations& annotations) {
    QTextDocument text;
    text.setDefaultFont(annotations.plotStyle.font);
    text.setHtml(QString("<div style='color:%1'>%2</div>")
                     .arg(annotations.plotStyle.text.name(), mathToHtml(annotations.chart.note)));
    text.setTextWidth(std::min(text.idealWidth() + 1, annotations.axes.width() - 12));
    QRectF box({}, text.size());
    box.moveCenter(annotations.axes.center());
    if (!annotations.chart.curves.empty())
        box.moveBottom(annotations.axes.bottom() - 1.4 * annotations.plotStyle.lineHeight());
    painter.fillRect(box, withAlpha(annotations.plotStyle.background, 0.85));
    painter.save();
    painter.translate(box.topLeft());
    text.drawContents(&painter);
    painter.restore();
}

} // namespace

QColor gridColourOf(const PlotStyle& plotStyle) {
    return withAlpha(plotStyle.gridLine, plotStyle.isDark() ? 0.75 : 0.55);
}

QPen penOf(const Chart::Curve& curve, const PlotStyle& plotStyle) {
    const QColor colour = plotStyle.curve(curve.colour);
    switch (curve.stroke) {
    case Chart::Stroke::Faint: return {withAlpha(colour, 0.55), plotStyle.lineWidth};
    case Chart::Stroke::Dashed: return {colour, 1.5 * plotStyle.lineWidth, Qt::DashLine};
    case Chart::Stroke::LongDashed: {
        QPen pen(colour, 1.8 * plotStyle.lineWidth, Qt::CustomDashLine, Qt::FlatCap, Qt::BevelJoin);
        pen.setDashPattern({5, 1.6});
        return pen;
    }
    case Chart::Stroke::Sparse: {
        QPen pen(colour.lighter(125), 2 * plotStyle.lineWidth, Qt::CustomDashLine, Qt::RoundCap);
        pen.setDashPattern({0.1, 7});
        return pen;
    }
    case Chart::Stroke::Thin: return {colour, plotStyle.lineWidth};
    case Chart::Stroke::ThinDotted: return {colour, plotStyle.lineWidth, Qt::DotLine};
    case Chart::Stroke::Dotted: return {colour, 1.5 * plotStyle.lineWidth, Qt::DotLine};
    case Chart::Stroke::Rings: return {colour, 1.3 * plotStyle.lineWidth};
    default: return {colour, 1.8 * plotStyle.lineWidth, Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin};
    }
}

void PlotAnnotations::paint(QPainter& painter) const {
    const double line = plotStyle.lineHeight();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(plotStyle.font);
    if (withLegend)
        paintLegend(painter, chart, plotStyle, whole);
    paintMarks(painter, *this);
    if (chart.heat && withColourBar)
        paintColourBar(painter, *this);
    painter.setPen(plotStyle.mutedText);
    drawMath(painter, {axes.left(), axes.bottom() + 1.25 * line, axes.width(), line},
             Qt::AlignCenter, chart.x.label);
    painter.save();
    painter.translate(yLabelOffset ? axes.left() - *yLabelOffset : whole.left() + 0.8 * line,
                      axes.center().y());
    painter.rotate(-90);
    drawMath(painter, {}, Qt::AlignCenter, chart.y.label);
    painter.restore();
    if (withLegend && !chart.note.isEmpty())
        paintNote(painter, *this);
}

void PlotAnnotations::paintReadout(QPainter& painter, QPointF pointer) const {
    const Chart::Curve* nearestCurve = nullptr;
    Vec2 nearest;
    double least = std::numeric_limits<double>::infinity();
    for (const Chart::Curve& curve : chart.curves)
        for (const Vec2 point : curve.points) {
            if (curve.name.empty() || !std::isfinite(point.y))
                continue;
            const QPointF at = toPixels(point);
            const double distance =
                3 * std::abs(at.x() - pointer.x()) + std::abs(at.y() - pointer.y());
            if (distance < least && axes.adjusted(-1, -1, 1, 1).contains(at)) {
                least = distance;
                nearest = point;
                nearestCurve = &curve;
            }
        }
    if (nearestCurve == nullptr)
        return;
    const QPointF at = toPixels(nearest);
    painter.setPen(QPen(plotStyle.background, 1.5));
    painter.setBrush(plotStyle.curve(nearestCurve->colour));
    painter.drawEllipse(at, 4.5 * plotStyle.lineWidth, 4.5 * plotStyle.lineWidth);
    QString text = QString("(%1,  %2)").arg(mathNumber(nearest.x), mathNumber(nearest.y));
    if (!nearestCurve->label.isEmpty())
        text.prepend(nearestCurve->label + "  ");
    paintTag(painter, at, text);
}

void PlotAnnotations::paintTag(QPainter& painter, QPointF at, const QString& text) const {
    QRectF tag(at + QPointF(8, 8),
               QSizeF(mathWidth(text, plotStyle.font) + 12, 1.5 * plotStyle.lineHeight()));
    if (tag.right() > whole.right())
        tag.moveLeft(std::max(whole.left(), at.x() - 8 - tag.width()));
    if (tag.bottom() > axes.bottom())
        tag.moveBottom(at.y() - 8);
    painter.setPen(plotStyle.gridLine);
    painter.setBrush(plotStyle.background);
    painter.drawRoundedRect(tag, 4, 4);
    painter.setPen(plotStyle.text);
    drawMath(painter, tag, Qt::AlignCenter, text);
}

} // namespace d2t4
