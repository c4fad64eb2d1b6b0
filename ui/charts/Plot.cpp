#include "ui/charts/Plot.h"

#include "ui/charts/Axes.h"
#include "ui/charts/ChartLegend.h"
#include "ui/charts/CustomPlot.h"
#include "ui/charts/HeatMap.h"
#include "ui/charts/PlotAnnotations.h"
#include "ui/style/MathText.h"

#include <QBuffer>
#include <QPdfWriter>

namespace d2t4 {

namespace {

class PaintedLayer : public QCPLayerable {
public:
    PaintedLayer(QCustomPlot* plot, const QString& layer, std::function<void(QPainter&)> paint)
        : QCPLayerable(plot, layer), paint_(std::move(paint)) {}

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
        new PaintedLayer(this, "grid", [this](QPainter& painter) {
            if (chart.heat)
                paintHeat(painter, annotations());
        });
        words_ =
            new PaintedLayer(this, "overlay", [this](QPainter& painter) { paintLabels(painter); });
    }

    void display(Chart shown) {
        if (shown.x.scale != chart.x.scale || shown.y.scale != chart.y.scale ||
            shown.y.column != chart.y.column || shown.x.column != chart.x.column)
            zoomed = false;
        chart = std::move(shown);
        prepare(PlotStyle::of(*this), size());
        replot(rpQueuedRefresh); // Now, so that it is painted together with the picture.
    }

    void refresh() {
        prepare(PlotStyle::of(*this), size());
        replot(rpQueuedReplot);
    }

    void prepare(const PlotStyle& plotStyle, QSize size) {
        plotStyle_ = plotStyle;
        const double line = plotStyle.lineHeight();
        setBackground(plotStyle.background);
        setScale(*xAxis, chart.x.scale);
        setScale(*yAxis, chart.y.scale);
        if (!zoomed) {
            xAxis->setRange(fitted(chart, chart.x, &Vec2::x));
            yAxis->setRange(fitted(chart, chart.y, &Vec2::y));
        }
        styleAxis(*xAxis, chart.x.ticks, plotStyle, size.width());
        styleAxis(*yAxis, chart.y.ticks, plotStyle, size.height());
        yAxis->setPadding(qRound(1.6 * line));
        const double top =
            0.6 * line + (withLegend ? legendHeight(chart, plotStyle, size.width()) : 0);
        const double bottom =
            (caption.isEmpty() ? 2.5 : 4.2 + 1.1 * static_cast<double>(caption.count('\n'))) * line;
        // Wide plots keep a margin that their numbers will not outgrow as they change.
        axisRect()->setMinimumMargins({qRound((size.width() > 18 * line ? 4 : 3) * line), 0, 0, 0});
        const double right = chart.heat ? colourBarWidth(plotStyle) : 1.2 * line;
        axisRect()->setMargins({0, qRound(top), qRound(right), qRound(bottom)});
        while (curves_.size() > chart.curves.size()) {
            removePlottable(curves_.back());
            curves_.pop_back();
        }
        while (curves_.size() < chart.curves.size())
            curves_.push_back(new QCPCurve(xAxis, yAxis));
        for (std::size_t i = 0; i < curves_.size(); ++i)
            fillCurve(*curves_[i], chart.curves[i], chart, plotStyle);
    }

    /// Draws a copy for print, at a size of its own.
    void print(QPaintDevice& device, const QString& printedCaption) const {
        PlotCanvas copy;
        copy.chart = chart;
        copy.caption = chart.caption.isEmpty() ? printedCaption : chart.caption;
        copy.prepare(PlotStyle::forPrint(), printSize);
        copy.xAxis->setRange(xAxis->range());
        copy.yAxis->setRange(yAxis->range());
        copy.zoomed = zoomed;
        copy.prepare(PlotStyle::forPrint(), printSize);
        copy.setPlottingHint(QCP::phFastPolylines, false);
        QCPPainter painter(&device);
        painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNonCosmetic);
        painter.setWindow({{}, printSize});
        copy.toPainter(&painter, printSize.width(), printSize.height());
    }

    QPointF toPixels(Vec2 point) const {
        return {xAxis->coordToPixel(point.x), yAxis->coordToPixel(point.y)};
    }

    static constexpr QSize printSize{800, 480};

    Chart chart;
    QString caption;
    bool zoomed = false;
    bool withLegend = true;
    Plot* picker = nullptr; ///< Whose signals tell of picks, if they are wanted.

protected:
    void updateLayout() override {
        QCustomPlot::updateLayout();
        if (!chart.equalAspect)
            return;
        equaliseScales(*xAxis, *yAxis);
        QCustomPlot::updateLayout();
    }
    void mousePressEvent(QMouseEvent* event) override {
        picking_ = picker != nullptr && event->button() == Qt::LeftButton &&
                   axisRect()->rect().contains(event->pos());
        if (picking_) {
            Q_EMIT picker->grabbed();
            Q_EMIT picker->picked(pointAt(event->position()));
        } else if (picker == nullptr) {
            QCustomPlot::mousePressEvent(event);
        }
    }
    void wheelEvent(QWheelEvent* event) override {
        zoomed = true;
        QCustomPlot::wheelEvent(event);
        refresh();
    }
    void mouseMoveEvent(QMouseEvent* event) override {
        const bool held = event->buttons().testFlag(Qt::LeftButton);
        if (held && picking_)
            Q_EMIT picker->picked(pointAt(event->position()));
        zoomed = zoomed || (held && picker == nullptr);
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
        prepare(PlotStyle::of(*this), size());
        QCustomPlot::resizeEvent(event);
    }
    void changeEvent(QEvent* event) override {
        if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
            refresh();
    }

private:
    Vec2 pointAt(QPointF pixel) const {
        return {xAxis->pixelToCoord(pixel.x()), yAxis->pixelToCoord(pixel.y())};
    }

    PlotAnnotations annotations() const {
        return {chart,
                plotStyle_,
                viewport(),
                axisRect()->rect(),
                [this](Vec2 point) { return toPixels(point); },
                withLegend};
    }

    void paintLabels(QPainter& painter) const {
        const PlotAnnotations overlay = annotations();
        overlay.paint(painter);
        const double line = plotStyle_.lineHeight();
        painter.setPen(plotStyle_.mutedText);
        QRectF row(
            0, viewport().height() - (1.6 + 1.1 * static_cast<double>(caption.count('\n'))) * line,
            viewport().width(), line);
        for (const QString& text : caption.split('\n')) {
            drawMath(painter, row, Qt::AlignCenter, text);
            row.translate(0, 1.1 * line);
        }
        if (!pointer_ || !overlay.axes.contains(*pointer_))
            return;
        if (!chart.heat)
            overlay.paintReadout(painter, *pointer_);
        else if (const QString text = heatReadout(*chart.heat, pointAt(*pointer_)); !text.isEmpty())
            overlay.paintTag(painter, *pointer_, text);
    }

    PlotStyle plotStyle_;
    QCPLayerable* words_ = nullptr;
    std::vector<QCPCurve*> curves_;
    std::optional<QPointF> pointer_;
    bool picking_ = false;
};

Plot::Plot(const QString& name, const QString& title, QWidget* parent)
    : QWidget(parent), fileStem_(name), canvas_(new PlotCanvas) {
    setObjectName(name);
    setAccessibleName(title);
    setMinimumSize(130, 110);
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

void Plot::shareLegend() {
    canvas_->withLegend = false;
}

void Plot::enablePicking() {
    canvas_->picker = this;
    canvas_->setCursor(Qt::CrossCursor);
}

QPointF Plot::toPixels(Vec2 point) const {
    return canvas_->toPixels(point);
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
