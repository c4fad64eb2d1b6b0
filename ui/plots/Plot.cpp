#include "ui/plots/Plot.h"

#include "ui/plots/Lettering.h"
#include "ui/style/MathText.h"

#include <QBuffer>
#include <QPdfWriter>
// QCustomPlot's header uses the Qt keywords that this project turns off.
#define signals Q_SIGNALS
#define foreach Q_FOREACH
#include <qcustomplot.h>
#undef signals
#undef foreach

namespace d2t4 {

namespace {

bool isShown(double value, const Chart::Axis& axis) {
    return std::isfinite(value) && (axis.scale == Chart::Scale::Linear || value > 0);
}

Interval extentOf(const Chart& chart, const Chart::Axis& axis, double Vec2::*coordinate) {
    Interval extent{1e308, -1e308};
    for (const Chart::Curve& curve : chart.curves)
        for (const Vec2 point : curve.points)
            if (curve.stroke != Chart::Stroke::Faint && isShown(point.*coordinate, axis))
                extent = {std::min(extent.low, point.*coordinate),
                          std::max(extent.high, point.*coordinate)};
    return extent;
}

QCPRange fitted(const Chart& chart, const Chart::Axis& axis, double Vec2::*coordinate) {
    if (axis.range)
        return {axis.range->low, axis.range->high};
    const Interval extent = extentOf(chart, axis, coordinate);
    const bool log = axis.scale == Chart::Scale::Log;
    if (extent.low > extent.high)
        return log ? QCPRange(1e-4, 1) : QCPRange(0, 1);
    if (log)
        return {std::max(1e-250, std::pow(10.0, std::floor(std::log10(extent.low) - 0.02))),
                std::max(1e-249, std::pow(10.0, std::ceil(std::log10(extent.high) + 0.02)))};
    const double pad = std::max({0.06 * extent.width(), 1e-3 * std::abs(extent.high), 1e-200});
    return extent == Interval{}
               ? QCPRange(0, 1)
               : QCPRange(extent.low == 0 ? 0 : extent.low - pad, extent.high + pad);
}

/// Powers of ten, with 2 and 5 between them when few are shown; plain numbers within one decade.
class LogTicker : public QCPAxisTickerLog {
protected:
    QVector<double> createTickVector(double step, const QCPRange& range) override {
        if (range.upper <= 9.9 * range.lower)
            // NOLINTNEXTLINE(bugprone-parent-virtual-call)
            return QCPAxisTicker::createTickVector(step, range);
        const int low = static_cast<int>(std::floor(std::log10(range.lower)));
        const double decades = std::log10(range.upper / range.lower);
        const int stride = static_cast<int>(std::ceil(decades / (tickCount() + 2)));
        QVector<double> ticks;
        for (int power = low - wrapped(low, stride); power <= low + decades + 1; power += stride)
            for (const double factor : {1, 2, 5})
                if (factor == 1 || decades < 1.99)
                    ticks << factor * std::pow(10.0, power);
        return ticks;
    }
};

void setScale(QCPAxis& axis, Chart::Scale scale) {
    const bool log = scale == Chart::Scale::Log;
    if (log == (axis.scaleType() == QCPAxis::stLogarithmic))
        return;
    axis.setScaleType(log ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    axis.setTicker(QSharedPointer<QCPAxisTicker>(log ? new LogTicker : new QCPAxisTicker));
}

void dressAxis(QCPAxis& axis, const Ink& ink, double pixels) {
    const QPen rule(ink.quiet, 0);
    axis.setBasePen(rule);
    axis.setTickPen(rule);
    axis.setSubTicks(false);
    axis.setTickLength(0, 4);
    axis.setTickLabelPadding(2);
    axis.setTickLabelFont(ink.font);
    axis.setTickLabelColor(ink.quiet);
    const bool powers =
        axis.scaleType() == QCPAxis::stLogarithmic && axis.range().upper > 9.9 * axis.range().lower;
    axis.setNumberFormat(powers ? "eb" : "gb");
    axis.setNumberPrecision(powers ? 0 : 6);
    const double room = (axis.orientation() == Qt::Horizontal ? 6.5 : 2.6) * ink.lineHeight();
    axis.ticker()->setTickCount(std::max(2, static_cast<int>(pixels / room)));
    axis.grid()->setPen(QPen(withAlpha(ink.rule, 0.45), 0));
    axis.grid()->setZeroLinePen(Qt::NoPen);
}

void fill(QCPCurve& drawn, const Chart::Curve& curve, const Chart& chart, const Ink& ink) {
    QVector<QCPCurveData> data;
    data.reserve(std::ssize(curve.points));
    for (const Vec2 point : curve.points)
        if (isShown(point.x, chart.x))
            data.append({static_cast<double>(data.size()), point.x,
                         isShown(point.y, chart.y) ? point.y : qQNaN()});
    drawn.data()->set(data, true);
    const QPen pen = penOf(curve, ink);
    drawn.setPen(pen);
    const bool joined = curve.stroke != Chart::Stroke::Dots && curve.stroke != Chart::Stroke::Rings;
    drawn.setLineStyle(joined ? QCPCurve::lsLine : QCPCurve::lsNone);
    if (curve.stroke == Chart::Stroke::Rings)
        drawn.setScatterStyle({QCPScatterStyle::ssCircle, pen, Qt::NoBrush, 10 * ink.weight});
    else if (curve.stroke >= Chart::Stroke::Dots)
        drawn.setScatterStyle({QCPScatterStyle::ssDisc, pen.color(), 5.5 * ink.weight});
    else
        drawn.setScatterStyle({});
}

class PaintedLayer : public QCPLayerable {
public:
    PaintedLayer(QCustomPlot* plot, std::function<void(QPainter&)> paint)
        : QCPLayerable(plot, "overlay"), paint_(std::move(paint)) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter*) const override {}
    void draw(QCPPainter* painter) override { paint_(*painter); }

private:
    std::function<void(QPainter&)> paint_;
};

} // namespace

class PlotCanvas : public QCustomPlot {
public:
    explicit PlotCanvas(QWidget* parent = nullptr) : QCustomPlot(parent) {
        setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
        setPlottingHint(QCP::phFastPolylines);
        setLocale(QLocale::c());
        setFocusPolicy(Qt::NoFocus);
        axisRect()->setAutoMargins(QCP::msLeft);
        words_ = new PaintedLayer(this, [this](QPainter& painter) { paintWords(painter); });
    }

    void display(Chart shown) {
        if (shown.x.scale != chart.x.scale || shown.y.scale != chart.y.scale ||
            shown.y.column != chart.y.column)
            zoomed = false;
        chart = std::move(shown);
        prepare(Ink::of(*this), size());
        replot(rpQueuedRefresh); // Now, so that it is painted together with the picture.
    }

    void refresh() {
        prepare(Ink::of(*this), size());
        replot(rpQueuedReplot);
    }

    void prepare(const Ink& ink, QSize size) {
        ink_ = ink;
        const double line = ink.lineHeight();
        setBackground(ink.paper);
        setScale(*xAxis, chart.x.scale);
        setScale(*yAxis, chart.y.scale);
        if (!zoomed) {
            xAxis->setRange(fitted(chart, chart.x, &Vec2::x));
            yAxis->setRange(fitted(chart, chart.y, &Vec2::y));
        }
        dressAxis(*xAxis, ink, size.width());
        dressAxis(*yAxis, ink, size.height());
        yAxis->setPadding(qRound(1.6 * line));
        const double top = (0.6 + 1.15 * Lettering::legendRows(chart, ink, size.width())) * line;
        const double bottom = (caption.isEmpty() ? 2.5 : 4.2) * line;
        axisRect()->setMinimumMargins({qRound(4 * line), 0, 0, 0});
        axisRect()->setMargins({0, qRound(top), qRound(1.2 * line), qRound(bottom)});
        while (curves_.size() > chart.curves.size()) {
            removePlottable(curves_.back());
            curves_.pop_back();
        }
        while (curves_.size() < chart.curves.size())
            curves_.push_back(new QCPCurve(xAxis, yAxis));
        for (std::size_t i = 0; i < curves_.size(); ++i)
            fill(*curves_[i], chart.curves[i], chart, ink);
    }

    /// Draws a copy for print, at a size of its own.
    void print(QPaintDevice& device, const QString& printedCaption) const {
        PlotCanvas copy;
        copy.chart = chart;
        copy.caption = printedCaption;
        copy.prepare(Ink::forPrint(), printSize);
        copy.xAxis->setRange(xAxis->range());
        copy.yAxis->setRange(yAxis->range());
        copy.zoomed = true;
        copy.prepare(Ink::forPrint(), printSize);
        copy.setPlottingHint(QCP::phFastPolylines, false);
        QCPPainter painter(&device);
        painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNonCosmetic);
        painter.setWindow({{}, printSize});
        copy.toPainter(&painter, printSize.width(), printSize.height());
    }

    static constexpr QSize printSize{800, 480};

    Chart chart;
    QString caption;
    bool zoomed = false;

protected:
    void wheelEvent(QWheelEvent* event) override {
        zoomed = true;
        QCustomPlot::wheelEvent(event);
        refresh();
    }
    void mouseMoveEvent(QMouseEvent* event) override {
        zoomed = zoomed || event->buttons().testFlag(Qt::LeftButton);
        pointer_ = event->position();
        QCustomPlot::mouseMoveEvent(event);
        words_->layer()->replot();
    }
    void mouseDoubleClickEvent(QMouseEvent*) override {
        zoomed = false;
        refresh();
    }
    void leaveEvent(QEvent*) override {
        pointer_.reset();
        words_->layer()->replot();
    }
    void resizeEvent(QResizeEvent* event) override {
        prepare(Ink::of(*this), size());
        QCustomPlot::resizeEvent(event);
    }
    void changeEvent(QEvent* event) override {
        if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
            refresh();
    }

private:
    void paintWords(QPainter& painter) const {
        const Lettering lettering{chart, ink_, viewport(), axisRect()->rect(), [this](Vec2 point) {
                                      return QPointF(xAxis->coordToPixel(point.x),
                                                     yAxis->coordToPixel(point.y));
                                  }};
        lettering.paint(painter);
        const double line = ink_.lineHeight();
        painter.setPen(ink_.quiet);
        drawMath(painter, {0, viewport().height() - 1.6 * line, 1.0 * viewport().width(), line},
                 Qt::AlignCenter, caption);
        if (pointer_ && lettering.axes.contains(*pointer_))
            lettering.paintReadout(painter, *pointer_);
    }

    Ink ink_;
    QCPLayerable* words_ = nullptr;
    std::vector<QCPCurve*> curves_;
    std::optional<QPointF> pointer_;
};

Plot::Plot(const QString& name, const QString& title, QWidget* parent)
    : QWidget(parent), canvas_(new PlotCanvas) {
    setObjectName(name);
    setAccessibleName(title);
    setMinimumSize(160, 120);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(canvas_);
    canvas_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
}

void Plot::setChart(Chart chart) {
    canvas_->display(std::move(chart));
}

const Chart& Plot::chart() const {
    return canvas_->chart;
}

void Plot::fit() {
    canvas_->zoomed = false;
    canvas_->refresh();
}

QImage Plot::toImage(const QString& caption) const {
    QImage image(3 * PlotCanvas::printSize, QImage::Format_RGB32);
    image.fill(Qt::white);
    canvas_->print(image, caption);
    return image;
}

QByteArray Plot::toPdf(const QString& caption) const {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(accessibleName());
    writer.setCreator("D2T4 Lab");
    writer.setPageSize(
        QPageSize(PlotCanvas::printSize * 0.6, QPageSize::Point, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    canvas_->print(writer, caption);
    return buffer.data();
}

} // namespace d2t4
