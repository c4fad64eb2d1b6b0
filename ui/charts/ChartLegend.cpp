#include "ui/charts/ChartLegend.h"

#include "ui/charts/HeatMap.h"
#include "ui/charts/PlotAnnotations.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Builders.h"

#include <QPainter>

namespace d2t4 {
namespace {

constexpr double legendPitch = 1.15;

/// A curve, or else a flag of the heat map.
struct LegendEntry {
    QString label;
    const Chart::Curve* curve = nullptr;
    Chart::Heat::Flag flag = Chart::Heat::Flag::None;
    double x = 0;
    int row = 0;
};

std::vector<LegendEntry> legendOf(const Chart& chart) {
    std::vector<LegendEntry> entries;
    for (const Chart::Curve& curve : chart.curves)
        if (!curve.label.isEmpty())
            entries.push_back({curve.label, &curve});
    for (const auto flag : {Chart::Heat::Flag::Unstable, Chart::Heat::Flag::Diverged})
        if (chart.heat && std::count(chart.heat->flags.begin(), chart.heat->flags.end(), flag) > 0)
            entries.push_back({labelOf(flag), nullptr, flag});
    return entries;
}

/// It starts above the axes if one row is then enough, and otherwise takes the whole width.
std::vector<LegendEntry> layOutLegend(const Chart& chart, const PlotStyle& plotStyle,
                                      double width) {
    const double line = plotStyle.lineHeight();
    std::vector<LegendEntry> entries = legendOf(chart);
    for (const double indent : {4.6 * line, 0.6 * line}) {
        double x = indent;
        int row = 0;
        for (LegendEntry& entry : entries) {
            const double needed = mathWidth(entry.label, plotStyle.font) + 1.7 * line;
            if (x > indent && x + needed > width) {
                ++row;
                x = indent;
            }
            entry.x = x;
            entry.row = row;
            x += needed + 0.8 * line;
        }
        if (row == 0 && indent < width)
            break;
    }
    return entries;
}

void paintSpecimen(QPainter& painter, const Chart::Curve& curve, QPointF left,
                   const PlotStyle& plotStyle) {
    const double line = plotStyle.lineHeight();
    const QPen pen = penOf(curve, plotStyle);
    painter.setPen(pen);
    painter.setBrush(curve.stroke == Chart::Stroke::Rings ? QBrush() : pen.brush());
    if (curve.stroke != Chart::Stroke::Dots && curve.stroke != Chart::Stroke::Rings)
        painter.drawLine(left, left + QPointF(1.3 * line, 0));
    if (curve.stroke >= Chart::Stroke::Dots)
        painter.drawEllipse(left + QPointF(0.65 * line, 0), 3 * plotStyle.lineWidth,
                            3 * plotStyle.lineWidth);
}

} // namespace

double legendHeight(const Chart& chart, const PlotStyle& plotStyle, double width) {
    const std::vector<LegendEntry> entries = layOutLegend(chart, plotStyle, width);
    return entries.empty() ? 0 : (entries.back().row + 1) * legendPitch * plotStyle.lineHeight();
}

double legendColumnWidth(const Chart& chart, const PlotStyle& plotStyle) {
    double widest = 0;
    for (const LegendEntry& entry : legendOf(chart))
        widest = std::max(widest, mathWidth(entry.label, plotStyle.font));
    return widest + 1.7 * plotStyle.lineHeight();
}

void paintLegend(QPainter& painter, const Chart& chart, const PlotStyle& plotStyle,
                 const QRectF& area) {
    const double line = plotStyle.lineHeight();
    for (const LegendEntry& entry : layOutLegend(chart, plotStyle, area.width())) {
        const QPointF left =
            area.topLeft() + QPointF(entry.x, (0.8 + legendPitch * entry.row) * line);
        if (entry.curve != nullptr)
            paintSpecimen(painter, *entry.curve, left, plotStyle);
        else
            paintSwatch(painter, {left.x(), left.y() - 0.35 * line, 1.3 * line, 0.7 * line},
                        entry.flag, plotStyle);
        painter.setPen(plotStyle.text);
        // A label that is wider than its panel shrinks. A legend in one column is given no width.
        const double room = area.width() - entry.x - 1.7 * line;
        const double scale =
            room > 0 ? std::clamp(room / mathWidth(entry.label, plotStyle.font), 0.6, 1.0) : 1;
        painter.save();
        painter.translate(left + QPointF(1.7 * line, 0));
        painter.scale(scale, scale);
        drawMath(painter, {}, Qt::AlignLeft, entry.label);
        painter.restore();
    }
}

LegendStrip::LegendStrip() {
    for (const QEvent::Type type : {QEvent::Resize, QEvent::FontChange})
        onEvent(*this, type, [this] { fitHeight(); });
}

void LegendStrip::display(Chart chart) {
    chart_ = std::move(chart);
    fitHeight();
    update();
}

void LegendStrip::fitHeight() {
    const PlotStyle plotStyle = PlotStyle::of(*this);
    const double rest = chart_.note.isEmpty() ? 0.25 : 0.25 + legendPitch;
    setFixedHeight(
        qRound(legendHeight(chart_, plotStyle, width()) + rest * plotStyle.lineHeight()));
}

void LegendStrip::paintEvent(QPaintEvent*) {
    const PlotStyle plotStyle = PlotStyle::of(*this);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    paintLegend(painter, chart_, plotStyle, rect());
    painter.setPen(plotStyle.warning);
    drawMath(painter,
             {0, height() - 1.1 * plotStyle.lineHeight(), 1.0 * width(), plotStyle.lineHeight()},
             Qt::AlignCenter, chart_.note);
}

} // namespace d2t4
