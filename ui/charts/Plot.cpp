#include "ui/charts/Plot.h"

#include "ui/charts/Axes.h"
#include "ui/charts/AxisRanges.h"
#include "ui/charts/ChartLegend.h"
#include "ui/charts/CustomPlot.h"
#include "ui/charts/HeatMap.h"
#include "ui/charts/PlotAnnotations.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Accessibility.h"
#include "ui/widgets/Builders.h"

#include <QKeyEvent>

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
    explicit PlotCanvas(Plot& owner) : owner_(owner) {
        setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
        setPlottingHint(QCP::phFastPolylines);
        setLocale(QLocale::c());
        setFocusPolicy(Qt::NoFocus);
        axisRect()->setAutoMargins(QCP::msLeft);
        new PaintedLayer(this, "grid", [this](QPainter& painter) {
            if (chart.heat)
                paintHeat(painter, annotations());
        });
        labels_ =
            new PaintedLayer(this, "overlay", [this](QPainter& painter) { paintLabels(painter); });
    }

    void refresh(RefreshPriority when = rpQueuedReplot) {
        prepare();
        replot(when);
    }

    void prepare() {
        const PlotStyle& plotStyle = plotStyle_ = PlotStyle::of(*this);
        const double line = plotStyle.lineHeight();
        setBackground(plotStyle.background);
        setScale(*xAxis, chart.x.scale);
        setScale(*yAxis, chart.y.scale);
        Chart axes{chart.x, chart.y};
        if (zoom)
            applyZoom(axes, *zoom);
        const Interval x = fitted(chart, axes.x, &Vec2::x);
        const Interval y = fitted(chart, axes.y, &Vec2::y);
        xAxis->setRange(x.low, x.high);
        yAxis->setRange(y.low, y.high);
        styleAxis(*xAxis, chart.x.ticks, plotStyle, width());
        styleAxis(*yAxis, chart.y.ticks, plotStyle, height());
        yAxis->setPadding(qRound(1.6 * line));
        const double top =
            0.6 * line +
            (legend == Plot::Legend::Own ? legendHeight(chart, plotStyle, width()) : 0);
        const double bottom = 2.5 * line;
        // Wide plots keep a margin that their numbers will not outgrow as they change.
        axisRect()->setMinimumMargins({qRound((width() > 18 * line ? 4 : 3) * line), 0, 0, 0});
        const double beside =
            legend == Plot::Legend::Beside ? legendColumnWidth(chart, plotStyle) : 0;
        const double right = chart.heat ? colourBarWidth(plotStyle) : 1.2 * line + beside;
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

    QPointF toPixels(Vec2 point) const {
        return {xAxis->coordToPixel(point.x), yAxis->coordToPixel(point.y)};
    }

    /// The keys move the same pointer as the mouse does.
    void moveCursor(QPointF direction) {
        const QRectF axes = QRectF(axisRect()->rect()).adjusted(1, 1, -1, -1);
        const QPointF to =
            cursorPlace() +
            QPointF(direction.x() * axes.width(), direction.y() * axes.height()) / 64;
        pointer_ = {qBound(axes.left(), to.x(), std::max(axes.left(), axes.right())),
                    qBound(axes.top(), to.y(), std::max(axes.top(), axes.bottom()))};
        labels_->layer()->replot();
    }

    void zoomAtCursor(double factor) {
        const Vec2 centre = pointAt(cursorPlace());
        xAxis->scaleRange(factor, centre.x);
        yAxis->scaleRange(factor, centre.y);
        changeZoom(shownRanges());
    }

    void changeZoom(const std::optional<Box>& ranges) {
        zoom = ranges;
        refresh();
        Q_EMIT owner_.zoomChanged();
    }

    void pickAtCursor() {
        if (picksPoints)
            Q_EMIT owner_.picked(pointAt(cursorPlace()));
    }

    Chart chart;
    std::optional<Box> zoom;
    Plot::Legend legend = Plot::Legend::Own;
    bool picksPoints = false; ///< True if the left button picks points instead of panning.

protected:
    void updateLayout() override {
        QCustomPlot::updateLayout();
        if (!chart.equalAspect)
            return;
        equaliseScales(*xAxis, *yAxis);
        QCustomPlot::updateLayout();
    }
    void mousePressEvent(QMouseEvent* event) override {
        picking_ = picksPoints && event->button() == Qt::LeftButton &&
                   axisRect()->rect().contains(event->pos());
        if (picking_) {
            Q_EMIT owner_.grabbed();
            Q_EMIT owner_.picked(pointAt(event->position()));
        } else if (!picksPoints) {
            QCustomPlot::mousePressEvent(event);
        }
    }
    void wheelEvent(QWheelEvent* event) override {
        QCustomPlot::wheelEvent(event);
        changeZoom(shownRanges());
    }
    void mouseMoveEvent(QMouseEvent* event) override {
        const bool held = event->buttons().testFlag(Qt::LeftButton);
        if (held && picking_)
            Q_EMIT owner_.picked(pointAt(event->position()));
        pointer_ = event->position();
        QCustomPlot::mouseMoveEvent(event);
        if (held && !picksPoints)
            changeZoom(shownRanges());
        labels_->layer()->replot();
    }
    void mouseDoubleClickEvent(QMouseEvent*) override { changeZoom({}); }
    void leaveEvent(QEvent*) override {
        pointer_.reset();
        labels_->layer()->replot();
    }
    void resizeEvent(QResizeEvent* event) override {
        prepare();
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

    Box shownRanges() const {
        return {{xAxis->range().lower, yAxis->range().lower},
                {xAxis->range().upper, yAxis->range().upper}};
    }

    QPointF cursorPlace() const { return pointer_.value_or(QPointF(axisRect()->center())); }

    PlotAnnotations annotations() const {
        return {chart,
                plotStyle_,
                viewport(),
                axisRect()->rect(),
                [this](Vec2 point) { return toPixels(point); },
                legend == Plot::Legend::Own};
    }

    void paintLabels(QPainter& painter) const {
        const PlotAnnotations overlay = annotations();
        overlay.paint(painter);
        if (legend == Plot::Legend::Beside) // With no width, each entry takes a row.
            paintLegend(painter, chart, plotStyle_, {overlay.axes.topRight(), QSizeF()});
        if (!pointer_ || !overlay.axes.contains(*pointer_))
            return;
        if (chart.heat && parentWidget()->hasFocus())
            paintCrosshair(painter, *pointer_, plotStyle_);
        if (!chart.heat)
            overlay.paintReadout(painter, *pointer_);
        else if (const QString text = heatReadout(*chart.heat, pointAt(*pointer_)); !text.isEmpty())
            overlay.paintTag(painter, *pointer_, text);
    }

    Plot& owner_;
    PlotStyle plotStyle_;
    QCPLayerable* labels_ = nullptr;
    std::vector<QCPCurve*> curves_;
    std::optional<QPointF> pointer_;
    bool picking_ = false;
};

Plot::Plot(PlotKind kind, Field splitField)
    : id_(kind, splitField), canvas_(new PlotCanvas(*this)) {
    setAccessibleRole(*this, QAccessible::Chart);
    setObjectName(toQt(nameOfPanel(kind)).replace('_', '-'));
    setAccessibleName(titleOf(kind));
    setAccessibleDescription(
        tr("The arrow keys read values off. Plus and minus zoom, and F fits."));
    setFocusPolicy(Qt::TabFocus);
    setMinimumSize(130, 110);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    layOutColumn(this, {canvas_});
    canvas_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
}

void Plot::setChart(Chart chart) {
    canvas_->chart = std::move(chart);
    // Drawn now, so that it is painted together with the picture.
    canvas_->refresh(QCustomPlot::rpQueuedRefresh);
}

const Chart& Plot::chart() const {
    return canvas_->chart;
}

void Plot::fit() {
    canvas_->changeZoom({});
}

void Plot::setLegend(Legend legend) {
    canvas_->legend = legend;
}

void Plot::enablePicking() {
    canvas_->picksPoints = true;
    canvas_->setCursor(Qt::CrossCursor);
}

QPointF Plot::toPixels(Vec2 point) const {
    return canvas_->toPixels(point);
}

const std::optional<Box>& Plot::zoom() const {
    return canvas_->zoom;
}

void Plot::setZoom(const std::optional<Box>& zoom) {
    if (std::exchange(canvas_->zoom, zoom) != zoom)
        canvas_->refresh();
}

void Plot::focusInEvent(QFocusEvent*) {
    if (canvas_->picksPoints)
        Q_EMIT grabbed();
}

bool Plot::event(QEvent* event) {
    // These keys otherwise zoom the picture.
    if (event->type() == QEvent::ShortcutOverride)
        if (const int key = static_cast<QKeyEvent*>(event)->key();
            key == Qt::Key_Plus || key == Qt::Key_Minus || key == Qt::Key_F) {
            event->accept();
            return true;
        }
    return QWidget::event(event);
}

void Plot::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Left: canvas_->moveCursor({-1, 0}); break;
    case Qt::Key_Right: canvas_->moveCursor({1, 0}); break;
    case Qt::Key_Up: canvas_->moveCursor({0, -1}); break;
    case Qt::Key_Down: canvas_->moveCursor({0, 1}); break;
    case Qt::Key_Plus: canvas_->zoomAtCursor(0.8); break;
    case Qt::Key_Minus: canvas_->zoomAtCursor(1.25); break;
    case Qt::Key_F: fit(); break;
    case Qt::Key_Return:
    case Qt::Key_Enter: canvas_->pickAtCursor(); break;
    default: QWidget::keyPressEvent(event);
    }
}

} // namespace d2t4
