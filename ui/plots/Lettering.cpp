#include "ui/plots/Lettering.h"

#include "ui/plots/HeatMap.h"
#include "ui/plots/Legend.h"
#include "ui/style/MathText.h"

#include <QPainter>
#include <QTextDocument>

namespace d2t4 {

namespace {

void paintMarks(QPainter& painter, const Lettering& lettering) {
    const QRectF& axes = lettering.axes;
    const Ink& ink = lettering.ink;
    double freeUntil = axes.right();
    double lastLine = 1e9;
    // From the right, so that the newest mark keeps its label.
    for (auto mark = lettering.chart.marks.rbegin(); mark != lettering.chart.marks.rend(); ++mark) {
        const double x = lettering.toPixels({mark->x, 1}).x();
        if (x < axes.left() - 1 || x > axes.right() + 1 || std::abs(x - lastLine) < 2)
            continue;
        lastLine = x;
        painter.setPen(QPen(withAlpha(ink.quiet, 0.7), ink.weight, Qt::DashLine));
        painter.drawLine(QPointF(x, axes.top()), QPointF(x, axes.bottom()));
        const double width = mathWidth(mark->label, ink.font) + 8;
        const double left = x + width <= axes.right() ? x : x - width;
        if (left + width > freeUntil)
            continue;
        freeUntil = left;
        const QRectF box(left + 1, axes.bottom() - 1.3 * ink.lineHeight(), width - 2,
                         1.2 * ink.lineHeight());
        painter.fillRect(box, withAlpha(ink.paper, 0.8));
        painter.setPen(ink.quiet);
        drawMath(painter, box, Qt::AlignCenter, mark->label);
    }
}

void paintNote(QPainter& painter, const Lettering& lettering) {
    QTextDocument text;
    text.setDefaultFont(lettering.ink.font);
    text.setHtml(QString("<div style='color:%1'>%2</div>")
                     .arg(lettering.ink.text.name(), mathToHtml(lettering.chart.note)));
    text.setTextWidth(std::min(text.idealWidth() + 1, lettering.axes.width() - 12));
    QRectF box({}, text.size());
    box.moveCenter(lettering.axes.center());
    if (!lettering.chart.curves.empty())
        box.moveBottom(lettering.axes.bottom() - 1.4 * lettering.ink.lineHeight());
    painter.fillRect(box, withAlpha(lettering.ink.paper, 0.85));
    painter.save();
    painter.translate(box.topLeft());
    text.drawContents(&painter);
    painter.restore();
}

} // namespace

QPen penOf(const Chart::Curve& curve, const Ink& ink) {
    const QColor colour = ink.curve(curve.colour);
    switch (curve.stroke) {
    case Chart::Stroke::Faint: return {withAlpha(colour, 0.3), ink.weight};
    case Chart::Stroke::Dashed: return {colour, 1.5 * ink.weight, Qt::DashLine};
    case Chart::Stroke::Dotted: return {colour, 1.5 * ink.weight, Qt::DotLine};
    case Chart::Stroke::Rings: return {colour, 1.3 * ink.weight};
    default: return {colour, 1.8 * ink.weight, Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin};
    }
}

void Lettering::paint(QPainter& painter) const {
    const double line = ink.lineHeight();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(ink.font);
    if (withLegend)
        paintLegend(painter, chart, ink, whole);
    paintMarks(painter, *this);
    if (chart.heat)
        paintColourBar(painter, *this);
    painter.setPen(ink.quiet);
    drawMath(painter, {axes.left(), axes.bottom() + 1.25 * line, axes.width(), line},
             Qt::AlignCenter, chart.x.label);
    painter.save();
    painter.translate(whole.left() + 0.8 * line, axes.center().y());
    painter.rotate(-90);
    drawMath(painter, {}, Qt::AlignCenter, chart.y.label);
    painter.restore();
    if (withLegend && !chart.note.isEmpty())
        paintNote(painter, *this);
}

void Lettering::paintReadout(QPainter& painter, QPointF pointer) const {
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
    painter.setPen(QPen(ink.paper, 1.5));
    painter.setBrush(ink.curve(nearestCurve->colour));
    painter.drawEllipse(at, 4.5 * ink.weight, 4.5 * ink.weight);
    QString text = QString("(%1,  %2)").arg(mathNumber(nearest.x), mathNumber(nearest.y));
    if (!nearestCurve->label.isEmpty())
        text.prepend(nearestCurve->label + "  ");
    paintTag(painter, at, text);
}

void Lettering::paintTag(QPainter& painter, QPointF at, const QString& text) const {
    QRectF tag(at + QPointF(8, 8), QSizeF(mathWidth(text, ink.font) + 12, 1.5 * ink.lineHeight()));
    if (tag.right() > whole.right())
        tag.moveLeft(std::max(whole.left(), at.x() - 8 - tag.width()));
    if (tag.bottom() > axes.bottom())
        tag.moveBottom(at.y() - 8);
    painter.setPen(ink.rule);
    painter.setBrush(ink.paper);
    painter.drawRoundedRect(tag, 4, 4);
    painter.setPen(ink.text);
    drawMath(painter, tag, Qt::AlignCenter, text);
}

} // namespace d2t4
