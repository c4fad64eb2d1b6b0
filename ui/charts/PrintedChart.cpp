#include "ui/charts/PrintedChart.h"

#include "core/base/Errors.h"
#include "ui/charts/AxisRanges.h"
#include "ui/charts/ChartLegend.h"
#include "ui/charts/HeatMap.h"
#include "ui/charts/PlotAnnotations.h"
#include "ui/style/MathText.h"

#include <QPainter>

namespace d2t4 {

namespace {

struct PrintedAxis {
    struct Tick {
        double value = 0;
        QString text;
    };

    /// From 0 to 1 along the axis, and not too far beyond for a PDF's numbers.
    double shareOf(double value) const {
        const auto level = [this](double each) {
            return axis.scale == Chart::Scale::Log ? std::log(each) : each;
        };
        return std::clamp((level(value) - level(range.low)) /
                              (level(range.high) - level(range.low)),
                          -20.0, 20.0);
    }

    std::vector<Tick> ticks(double most) const {
        const auto [values, powers, digits] = ticksOf(axis, range, std::max(3.0, most));
        std::vector<Tick> list;
        for (const double value : values) {
            const double power = std::floor(std::log10(value) + 1e-9);
            const long factor = powers ? std::lround(value / std::pow(10, power)) : 0;
            list.push_back({value, !powers ? mathNumber(value, digits)
                                           : (factor == 1 ? "" : QString::number(factor) + "×") +
                                                 "10^{" + mathNumber(power) + '}'});
        }
        return list;
    }

    const Chart::Axis& axis;
    Interval range;
};

double widestOf(const std::vector<PrintedAxis::Tick>& ticks, const QFont& font) {
    double widest = 0;
    for (const PrintedAxis::Tick& tick : ticks)
        widest = std::max(widest, mathWidth(tick.text, font));
    return widest;
}

void printCurve(QPainter& painter, const Chart::Curve& curve, const PlotAnnotations& annotations) {
    const QPen pen = penOf(curve, annotations.plotStyle);
    const bool rings = curve.stroke == Chart::Stroke::Rings;
    std::vector<QPolygonF> pieces(1);
    for (const Vec2 point : curve.points)
        if (isShown(point.x, annotations.chart.x) && isShown(point.y, annotations.chart.y))
            pieces.back() << annotations.toPixels(point);
        else if (!pieces.back().isEmpty())
            pieces.emplace_back();
    const double radius = (rings ? 5 : 2.75) * annotations.plotStyle.lineWidth;
    for (const QPolygonF& piece : pieces) {
        painter.setPen(pen);
        if (!rings && curve.stroke != Chart::Stroke::Dots && piece.size() > 1)
            painter.drawPolyline(piece);
        painter.setPen(rings ? pen : QPen(Qt::NoPen));
        painter.setBrush(rings ? QBrush() : pen.brush());
        for (const QPointF point : curve.stroke >= Chart::Stroke::Dots ? piece : QPolygonF())
            painter.drawEllipse(point, radius, radius);
    }
}

void printScales(QPainter& painter, const PrintedAxis& x, const PrintedAxis& y,
                 const PlotAnnotations& annotations, bool labelled) {
    const PlotStyle& plotStyle = annotations.plotStyle;
    const QRectF& axes = annotations.axes;
    const double line = plotStyle.lineHeight();
    const QPen grid(gridColourOf(plotStyle), annotations.chart.heat ? 0.01 : 0.7);
    const QPen rule(plotStyle.mutedText, 0.8);
    const double pitch =
        std::max(3.5 * line, 1.6 * widestOf(x.ticks(axes.width() / (4 * line)), plotStyle.font));
    for (const auto& [value, text] : x.ticks(axes.width() / pitch)) {
        const double at = axes.left() + x.shareOf(value) * axes.width();
        painter.setPen(grid);
        painter.drawLine(QLineF(at, axes.top(), at, axes.bottom()));
        painter.setPen(rule);
        painter.drawLine(QLineF(at, axes.bottom(), at, axes.bottom() + 4));
        const double half = mathWidth(text, plotStyle.font) / 2;
        if (labelled)
            drawMath(
                painter,
                {std::min(at, annotations.whole.right() - half - 1), axes.bottom() + 5, 0, line},
                Qt::AlignCenter, text);
    }
    for (const auto& [value, text] : y.ticks(axes.height() / (1.8 * line))) {
        const double at = axes.bottom() - y.shareOf(value) * axes.height();
        painter.setPen(grid);
        painter.drawLine(QLineF(axes.left(), at, axes.right(), at));
        painter.setPen(rule);
        painter.drawLine(QLineF(axes.left() - 4, at, axes.left(), at));
        if (labelled)
            drawMath(painter, {axes.left() - 7, at, 0, 0}, Qt::AlignRight, text);
    }
    painter.setPen(rule);
    painter.drawPolyline(QPolygonF{axes.topLeft(), axes.bottomLeft(), axes.bottomRight()});
}

} // namespace

QRectF printChart(QPainter& painter, Chart chart, const PlotStyle& plotStyle, const QRectF& area,
                  ChartParts parts) {
    const double line = plotStyle.lineHeight();
    if (!parts.axisLabels)
        chart.x.label = chart.y.label = {};
    PrintedAxis x{chart.x, fitted(chart, chart.x, &Vec2::x)};
    PrintedAxis y{chart.y, fitted(chart, chart.y, &Vec2::y)};
    const double legend = legendHeight(chart, plotStyle, area.width());
    QRectF axes =
        area.adjusted(0, (legend > 0 ? 1 : 0.5) * line + legend,
                      chart.heat && parts.colourBar ? -colourBarWidth(plotStyle) : -0.8 * line,
                      parts.axisLabels ? -2.6 * line : -0.5 * line);
    const double labels = widestOf(y.ticks(axes.height() / (1.8 * line)), plotStyle.font);
    axes.setLeft(area.left() + (parts.axisLabels ? 2.1 * line + labels : 0.5 * line));
    if (std::min(axes.width(), axes.height()) < 2 * line)
        throw InputError(
            "A plot has no room beside its labels. Make the figure larger, or the type smaller.");
    if (chart.equalAspect) {
        const QSizeF size =
            QSizeF(x.range.width(), y.range.width()).scaled(axes.size(), Qt::KeepAspectRatio);
        const double spare = (axes.width() - size.width()) / 2;
        axes = {axes.topLeft() + QPointF(spare, 0), size};
    }
    const auto toPixels = [&](Vec2 point) {
        return axes.bottomLeft() +
               QPointF(x.shareOf(point.x) * axes.width(), -y.shareOf(point.y) * axes.height());
    };
    PlotAnnotations annotations{chart, plotStyle, area, axes, toPixels};
    annotations.withColourBar = parts.colourBar;
    annotations.yLabelOffset = labels + 1.3 * line;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(plotStyle.font);
    printScales(painter, x, y, annotations, parts.axisLabels);
    if (chart.heat)
        paintHeat(painter, annotations);
    painter.save();
    painter.setClipRect(axes);
    for (const Chart::Curve& curve : chart.curves)
        printCurve(painter, curve, annotations);
    painter.restore();
    annotations.paint(painter);
    painter.restore();
    return axes;
}

} // namespace d2t4
