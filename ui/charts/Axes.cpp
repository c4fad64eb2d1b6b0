#include "ui/charts/Axes.h"

#include "ui/charts/AxisRanges.h"
#include "ui/charts/CustomPlot.h"
#include "ui/charts/PlotAnnotations.h"

namespace d2t4 {

namespace {

class ChartTicker : public QCPAxisTicker {
public:
    AxisTicks ticksIn(const QCPRange& range) const {
        // The count is what suits on average, and round steps come out longer than asked.
        const double most = axis.scale == Chart::Scale::Log ? tickCount() + 2 : 1.5 * tickCount();
        return ticksOf(axis, {range.lower, range.upper}, most);
    }

    Chart::Axis axis;

protected:
    QVector<double> createTickVector(double, const QCPRange& range) override {
        const std::vector<double> ticks = ticksIn(range).values;
        return {ticks.begin(), ticks.end()};
    }
};

} // namespace

void setScale(QCPAxis& axis, Chart::Scale scale) {
    if (!axis.ticker().dynamicCast<ChartTicker>())
        axis.setTicker(QSharedPointer<ChartTicker>::create());
    axis.ticker().staticCast<ChartTicker>()->axis.scale = scale;
    axis.setScaleType(scale == Chart::Scale::Log ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
}

void styleAxis(QCPAxis& axis, const std::vector<double>& ticks, const PlotStyle& plotStyle,
               double pixels) {
    const QPen rule(plotStyle.mutedText, 0);
    axis.setBasePen(rule);
    axis.setTickPen(rule);
    axis.setSubTicks(false);
    axis.setTickLength(0, 4);
    axis.setTickLabelPadding(2);
    axis.setTickLabelFont(plotStyle.font);
    axis.setTickLabelColor(plotStyle.mutedText);
    const double room = (axis.orientation() == Qt::Horizontal ? 6.5 : 2.6) * plotStyle.lineHeight();
    auto& ticker = dynamic_cast<ChartTicker&>(*axis.ticker());
    ticker.axis.ticks = ticks;
    ticker.setTickCount(std::max(2, static_cast<int>(pixels / room)));
    const AxisTicks shown = ticker.ticksIn(axis.range());
    axis.setNumberFormat(shown.arePowers ? "eb" : "gb");
    axis.setNumberPrecision(shown.arePowers ? 0 : shown.digits);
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
        drawn.setScatterStyle(
            {QCPScatterStyle::ssDisc, pen.color(),
             (curve.stroke == Chart::Stroke::SmallDots ? 3 : 5.5) * plotStyle.lineWidth});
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
