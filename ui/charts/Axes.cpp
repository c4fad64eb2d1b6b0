#include "ui/charts/Axes.h"

#include "ui/charts/AxisRanges.h"
#include "ui/charts/CustomPlot.h"
#include "ui/charts/PlotAnnotations.h"

namespace d2t4 {

namespace {

class LinearTicker : public QCPAxisTicker {
public:
    std::vector<double> given;

protected:
    QVector<double> createTickVector(double step, const QCPRange& range) override {
        return given.empty() ? QCPAxisTicker::createTickVector(step, range)
                             : QVector<double>(given.begin(), given.end());
    }
};

/// Powers of ten, with 2 and 5 between them when few are shown; plain numbers within one decade.
class LogTicker : public QCPAxisTickerLog {
public:
    std::vector<double> given;

protected:
    QVector<double> createTickVector(double step, const QCPRange& range) override {
        if (!given.empty())
            return {given.begin(), given.end()};
        if (range.upper <= 9.9 * range.lower)
            // NOLINTNEXTLINE(bugprone-parent-virtual-call)
            return QCPAxisTicker::createTickVector(step, range);
        const std::vector<double> ticks = decadeTicks({range.lower, range.upper}, tickCount());
        return {ticks.begin(), ticks.end()};
    }
};

} // namespace

void setScale(QCPAxis& axis, Chart::Scale scale) {
    const bool log = scale == Chart::Scale::Log;
    if (log ? axis.ticker().dynamicCast<LogTicker>() != nullptr
            : axis.ticker().dynamicCast<LinearTicker>() != nullptr)
        return;
    axis.setScaleType(log ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    if (log)
        axis.setTicker(QSharedPointer<LogTicker>::create());
    else
        axis.setTicker(QSharedPointer<LinearTicker>::create());
}

void styleAxis(QCPAxis& axis, const std::vector<double>& ticks, const PlotStyle& plotStyle,
               double pixels) {
    if (auto* ticker = dynamic_cast<LogTicker*>(axis.ticker().data()))
        ticker->given = ticks;
    if (auto* ticker = dynamic_cast<LinearTicker*>(axis.ticker().data()))
        ticker->given = ticks;
    const QPen rule(plotStyle.mutedText, 0);
    axis.setBasePen(rule);
    axis.setTickPen(rule);
    axis.setSubTicks(false);
    axis.setTickLength(0, 4);
    axis.setTickLabelPadding(2);
    axis.setTickLabelFont(plotStyle.font);
    axis.setTickLabelColor(plotStyle.mutedText);
    const bool powers = ticks.empty() && axis.scaleType() == QCPAxis::stLogarithmic &&
                        axis.range().upper > 9.9 * axis.range().lower;
    axis.setNumberFormat(powers ? "eb" : "gb");
    axis.setNumberPrecision(powers ? 0 : 6);
    const double room = (axis.orientation() == Qt::Horizontal ? 6.5 : 2.6) * plotStyle.lineHeight();
    axis.ticker()->setTickCount(std::max(2, static_cast<int>(pixels / room)));
    axis.grid()->setPen(QPen(gridColourOf(plotStyle), 0));
    axis.grid()->setZeroLinePen(Qt::NoPen);
}

void fillCurve(QCPCurve& drawn, const Chart::Curve& curve, const Chart& chart,
               const PlotStyle& plotStyle) {
    QVector<QCPCurveData> data;
    data.reserve(std::ssize(curve.points));
    for (const Vec2 point : curve.points)
        if (isShown(point.x, chart.x))
            data.append({static_cast<double>(data.size()), point.x,
                         isShown(point.y, chart.y) ? point.y : qQNaN()});
    drawn.data()->set(data, true);
    const QPen pen = penOf(curve, plotStyle);
    drawn.setPen(pen);
    const bool joined = curve.stroke != Chart::Stroke::Dots && curve.stroke != Chart::Stroke::Rings;
    drawn.setLineStyle(joined ? QCPCurve::lsLine : QCPCurve::lsNone);
    if (curve.stroke == Chart::Stroke::Rings)
        drawn.setScatterStyle(
            {QCPScatterStyle::ssCircle, pen, Qt::NoBrush, 10 * plotStyle.lineWidth});
    else if (curve.stroke >= Chart::Stroke::Dots)
        drawn.setScatterStyle({QCPScatterStyle::ssDisc, pen.color(), 5.5 * plotStyle.lineWidth});
    else
        drawn.setScatterStyle({});
}

void equaliseScales(QCPAxis& x, QCPAxis& y) {
    const QSize size = x.axisRect()->size().expandedTo({1, 1});
    const double perPixel =
        std::max(x.range().size() / size.width(), y.range().size() / size.height());
    x.setRange(x.range().center(), perPixel * size.width(), Qt::AlignCenter);
    y.setRange(y.range().center(), perPixel * size.height(), Qt::AlignCenter);
}

} // namespace d2t4
