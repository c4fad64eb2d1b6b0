#include "ui/charts/HeatMap.h"

#include "ui/style/ColourMap.h"
#include "ui/style/MathText.h"
#include "ui/style/Ticks.h"

#include <QObject>
#include <QPainter>
#include <QPainterPath>

namespace d2t4 {

namespace {

using Flag = Chart::Heat::Flag;

/// The value, or its logarithm: what the colours are even in.
double levelOf(const Chart::Heat& heat, double value) {
    return heat.scale == Chart::Scale::Log ? std::log10(std::max(value, 1e-300)) : value;
}

Interval levelsOf(const Chart::Heat& heat) {
    Interval span{1e308, -1e308};
    for (const double value : heat.values)
        if (std::isfinite(value) && (heat.scale == Chart::Scale::Linear || value > 0))
            span = span.including(value);
    span = heat.range.value_or(span);
    if (span.low > span.high)
        return {0, 1};
    span = {levelOf(heat, span.low), levelOf(heat, span.high)};
    return span.width() > 1e-9 * std::abs(span.high) ? span
                                                     : Interval{span.low - 0.5, span.high + 0.5};
}

QImage imageOf(const Chart::Heat& heat) {
    const Interval levels = levelsOf(heat);
    QImage image(heat.columns, heat.rows, QImage::Format_ARGB32);
    for (int cell = 0; cell < heat.columns * heat.rows; ++cell) {
        const double value = heat.values[cell];
        image.setPixel(
            cell % heat.columns, heat.rows - 1 - cell / heat.columns,
            std::isnan(value) ? 0 : ColourMap::sequential().at(levelOf(heat, value), levels));
    }
    return image;
}

QPainterPath flaggedArea(const Chart::Heat& heat, Flag flag, const QRectF& area) {
    const QSizeF cell(area.width() / heat.columns, area.height() / heat.rows);
    QPainterPath path;
    for (int row = 0; row < heat.rows; ++row)
        for (int column = 0; column < heat.columns; ++column) {
            const int first = column;
            while (column < heat.columns && heat.flagOf(row * heat.columns + column) == flag)
                ++column;
            if (column > first)
                path.addRect(area.left() + first * cell.width(),
                             area.bottom() - (row + 1) * cell.height(),
                             (column - first) * cell.width(), cell.height());
        }
    return path;
}

void paintFlagged(QPainter& painter, const QPainterPath& path, Flag flag,
                  const PlotStyle& plotStyle) {
    if (flag == Flag::Diverged) {
        painter.fillPath(path, plotStyle.warning);
        return;
    }
    if (path.isEmpty())
        return;
    const QRectF box = painter.hasClipping() ? path.boundingRect() & painter.clipBoundingRect()
                                             : path.boundingRect();
    painter.save();
    painter.setClipPath(path, Qt::IntersectClip);
    painter.fillRect(box, withAlpha(plotStyle.background, 0.45));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(plotStyle.warning, plotStyle.lineWidth));
    constexpr int spacing = 7;
    for (int x = -qRound(box.height()); x < box.width(); x += spacing)
        painter.drawLine(box.bottomLeft() + QPointF(x, 0),
                         box.topLeft() + QPointF(x + box.height(), 0));
    painter.restore();
}

void paintEdge(QPainter& painter, const Chart::Curve& curve, const PlotAnnotations& annotations) {
    const double weight = annotations.plotStyle.lineWidth;
    const bool dots = curve.stroke == Chart::Stroke::Dots || curve.stroke == Chart::Stroke::Rings;
    painter.setPen(QPen(annotations.plotStyle.background, (dots ? 4 : 2.6) * weight, Qt::SolidLine,
                        Qt::RoundCap));
    painter.setBrush(dots ? QBrush(annotations.plotStyle.background) : QBrush());
    QPainterPath line;
    bool joined = false;
    for (const Vec2 point : curve.points) {
        const bool shown = std::isfinite(point.y);
        const double radius = (curve.stroke == Chart::Stroke::Rings ? 5 : 2.5) * weight;
        if (shown && dots)
            line.addEllipse(annotations.toPixels(point), radius, radius);
        else if (shown && joined)
            line.lineTo(annotations.toPixels(point));
        else if (shown)
            line.moveTo(annotations.toPixels(point));
        joined = shown;
    }
    painter.drawPath(line);
}

/// In levels.
std::vector<double> barTicks(const Chart::Heat& heat, Interval levels, double most) {
    if (heat.scale == Chart::Scale::Linear)
        return roundTicks(levels, most);
    if (levels.width() >= 2)
        return roundTicks(levels, std::min(most, levels.width()));
    std::vector<double> ticks =
        roundTicks({std::pow(10, levels.low), std::pow(10, levels.high)}, most);
    for (double& tick : ticks)
        tick = levelOf(heat, tick);
    return ticks;
}

QString barLabel(const Chart::Heat& heat, double level) {
    if (heat.scale == Chart::Scale::Linear)
        return mathNumber(level);
    return level != 0 && level == std::round(level) ? QString("10^{%1}").arg(mathNumber(level))
                                                    : mathNumber(std::pow(10, level));
}

} // namespace

QString labelOf(Flag flag) {
    return flag == Flag::Diverged ? QObject::tr("diverged") : QObject::tr("unstable");
}

void paintSwatch(QPainter& painter, const QRectF& area, Flag flag, const PlotStyle& plotStyle) {
    QPainterPath path;
    path.addRect(area);
    paintFlagged(painter, path, flag, plotStyle);
}

void paintHeat(QPainter& painter, const PlotAnnotations& annotations) {
    const Chart::Heat& heat = annotations.chart.heat.value();
    const QRectF area =
        QRectF(annotations.toPixels(heat.box.low), annotations.toPixels(heat.box.high))
            .normalized();
    painter.save();
    painter.setClipRect(annotations.axes);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform, false);
    // Enlarged, since viewers of a PDF blur a small image.
    const QImage cells = imageOf(heat);
    painter.drawImage(
        area,
        cells.scaled(cells.size() * std::max(1, 512 / std::max({1, heat.columns, heat.rows}))));
    for (const Flag flag : {Flag::Unstable, Flag::Diverged})
        paintFlagged(painter, flaggedArea(heat, flag, area), flag, annotations.plotStyle);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Chart::Curve& curve : annotations.chart.curves)
        if (curve.stroke != Chart::Stroke::Faint && curve.stroke != Chart::Stroke::Sparse)
            paintEdge(painter, curve, annotations);
    painter.restore();
}

double colourBarWidth(const PlotStyle& plotStyle) {
    return 5.8 * plotStyle.lineHeight();
}

void paintColourBar(QPainter& painter, const PlotAnnotations& annotations) {
    const Chart::Heat& heat = annotations.chart.heat.value();
    const double line = annotations.plotStyle.lineHeight();
    const QRectF bar(annotations.axes.right() + 0.7 * line, annotations.axes.top(), 0.8 * line,
                     annotations.axes.height());
    QImage colours(1, 256, QImage::Format_RGB32);
    for (int y = 0; y < colours.height(); ++y)
        colours.setPixel(0, y, ColourMap::sequential().at(1 - y / 255.0));
    painter.drawImage(bar, colours);
    painter.setPen(annotations.plotStyle.mutedText);
    const Interval levels = levelsOf(heat);
    double lastY = 1e9;
    double widest = 0;
    for (const double tick : barTicks(heat, levels, std::max(3.0, bar.height() / (1.6 * line)))) {
        const double y = bar.bottom() - bar.height() * (tick - levels.low) / levels.width();
        if (lastY - y < line)
            continue;
        lastY = y;
        const QString label = barLabel(heat, tick);
        widest = std::max(widest, mathWidth(label, annotations.plotStyle.font));
        painter.drawLine(QPointF(bar.right(), y), QPointF(bar.right() + 3, y));
        drawMath(painter, {bar.right() + 5, y, 0, 0}, Qt::AlignLeft, label);
    }
    painter.save();
    painter.translate(std::min(bar.right() + widest + line, annotations.whole.right() - 0.6 * line),
                      bar.center().y());
    painter.rotate(-90);
    drawMath(painter, {}, Qt::AlignCenter, heat.label);
    painter.restore();
}

QString heatReadout(const Chart::Heat& heat, Vec2 point) {
    const auto cell = heat.cellAt(point);
    if (!cell)
        return {};
    QStringList parts;
    if (!std::isnan(heat.values[*cell]))
        parts << heat.label + ": " + mathNumber(heat.values[*cell]);
    if (heat.flagOf(*cell) != Flag::None)
        parts << labelOf(heat.flagOf(*cell));
    const Vec2 centre = heat.centreOf(*cell);
    return parts.isEmpty()
               ? QString()
               : QString("(%1,  %2)  %3")
                     .arg(mathNumber(centre.x, 3), mathNumber(centre.y, 3), parts.join(", "));
}

} // namespace d2t4
