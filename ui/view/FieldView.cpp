#include "ui/view/FieldView.h"

#include "ui/document/ViewModel.h"
#include "ui/render/Overlay.h"
#include "ui/render/Scene.h"
#include "ui/render/SurfaceCamera.h"
#include "ui/widgets/Accessibility.h"
#include "ui/worker/Simulation.h"

#include <QMouseEvent>
#include <QOpenGLContext>
#include <QPainter>

namespace d2t4 {

FieldView::FieldView(Simulation& simulation, ViewModel& view)
    : simulation_(simulation), view_(view), overlay_(new QWidget(this)) {
    setAccessibleRole(*this, QAccessible::Canvas);
    setObjectName("view");
    setAccessibleName(tr("Picture of the field"));
    setAccessibleDescription(tr("The arrow keys pan, turn the surface, or move the tool's cursor, "
                                "which Enter shows. Plus and minus zoom."));
    setMinimumSize(320, 180);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    overlay_->setAttribute(Qt::WA_TransparentForMouseEvents);
    overlay_->setObjectName("view.overlay");
    overlay_->setMouseTracking(true);
    overlay_->setCursor(Qt::OpenHandCursor);
    overlay_->installEventFilter(this);
    connect(&simulation, &Simulation::frameReady, this, &FieldView::showFrame);
    connect(&view, &ViewModel::changed, this, &FieldView::arrange);
}

FieldView::~FieldView() {
    releaseScene();
}

void FieldView::initializeGL() {
    scene_ = std::make_unique<Scene>();
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &FieldView::releaseScene);
}

void FieldView::releaseScene() {
    if (!scene_)
        return;
    disconnect(context(), nullptr, this, nullptr);
    makeCurrent();
    scene_.reset();
    doneCurrent();
}

void FieldView::resizeGL(int, int) {
    overlay_->setGeometry(rect());
    arrange();
}

void FieldView::paintGL() {
    if (state_.layout.canvas().pixelRatio != devicePixelRatioF())
        arrange();
    scene_->render(state_, {QPoint(), size() * devicePixelRatioF()}, defaultFramebufferObject());
}

void FieldView::showFrame(const Frame& frame) {
    if (frame.snapshot == state_.snapshot)
        return;
    if (std::exchange(generation_, frame.generation) != frame.generation)
        scales_.reset();
    snapshots_.clear();
    for (const RunFrame* run : frame.runs())
        snapshots_.push_back(run->snapshot);
    arrange();
}

void FieldView::arrange() {
    state_.view = view_.settings();
    state_.plotStyle = PlotStyle::of(*this);
    std::vector<std::shared_ptr<const CellGrid>> grids;
    for (const auto& snapshot : snapshots_)
        grids.push_back(snapshot->grid);
    const auto subject = grids.empty() ? ViewLayout::Subject() : ViewLayout::Subject::of(grids);
    state_.layout =
        ViewLayout({size(), devicePixelRatioF()}, subject, state_.view, state_.plotStyle);
    // Over the surface the overlay takes the mouse, so that every tool turns it and none draws.
    overlay_->setAttribute(Qt::WA_TransparentForMouseEvents, !state_.view.surface);
    const bool fitted = state_.view.surface || (state_.view.zoom == 1 && state_.view.pan == Vec2{});
    view_.setCloseUp(fitted ? std::nullopt : std::optional(state_.layout.visible()));
    if (!snapshots_.empty()) {
        state_.colourScales = scales_.scalesFor(snapshots_, state_.view);
        state_.show(snapshots_, smoothedCaches_[0], smoothedCaches_[1]);
    }
    if (const SnapshotRequest wanted = state_.request(); wanted != request_)
        simulation_.setRequest(request_ = wanted);
    update();
    overlay_->update();
}

void FieldView::changeEvent(QEvent* event) {
    QOpenGLWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        arrange();
}

bool FieldView::eventFilter(QObject* watched, QEvent* event) {
    if (watched != overlay_)
        return false;
    switch (event->type()) {
    case QEvent::Paint: paintOnTop(); return true;
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick: mousePressEvent(static_cast<QMouseEvent*>(event)); break;
    case QEvent::MouseMove: mouseMoveEvent(static_cast<QMouseEvent*>(event)); break;
    case QEvent::MouseButtonRelease: mouseReleaseEvent(static_cast<QMouseEvent*>(event)); break;
    default: return false;
    }
    event->accept();
    return true;
}

void FieldView::paintOnTop() {
    QPainter painter(overlay_);
    paintOverlay(painter, state_);
    for (const RenderState* run : state_.runs())
        for (const Pane& pane : run->layout.panes())
            if (paintPane_ && run->snapshot && !state_.view.surface)
                paintPane_(painter, *run, pane);
    if (pointer_ && !keyboardHint_.isEmpty() && !state_.view.surface)
        paintCrosshair(painter, *pointer_, state_.plotStyle);
    if (!pointer_ || draggedFrom_)
        return;
    if (state_.view.surface)
        paintHint(painter, state_, tr("Drag to turn. To draw or read values, go flat with H."));
    else if (paintPointer_)
        paintPointer_(painter, *pointer_);
}

void FieldView::setToolPainters(PanePainter onPane, PointerPainter atPointer) {
    paintPane_ = std::move(onPane);
    paintPointer_ = std::move(atPointer);
    overlay_->update();
}

void FieldView::setKeyboardHint(const QString& hint) {
    if (std::exchange(keyboardHint_, hint) != hint)
        Q_EMIT keyboardHintChanged(hint);
    if (hint.isEmpty())
        pointer_.reset();
    overlay_->update();
}

void FieldView::zoomBy(double factor, std::optional<QPointF> anchor) {
    if (!state_.snapshot)
        return;
    const ViewLayout& layout = state_.runAt(anchor.value_or(QPointF())).layout;
    ViewSettings view = view_.settings();
    const double closest = view.surface ? SurfaceCamera::closestZoom : zoomLimits.high;
    const double zoom = std::clamp(view.zoom * factor, zoomLimits.low, closest);
    if (const Pane* pane = anchor ? layout.paneAt(*anchor) : nullptr) {
        const Vec2 offset =
            layout.toWorld(*pane, *anchor) - layout.toWorld(*pane, pane->area.center());
        view.pan = panWithin(view.pan + (1 - view.zoom / zoom) * offset, state_.layout.bounds());
    }
    // Zooming out ends with the whole domain in the middle.
    if (zoom < view.zoom)
        view.pan = std::clamp(2 * (zoom - 1), 0.0, 1.0) * view.pan;
    view.zoom = zoom;
    view_.replace(view);
}

void FieldView::dragBy(QPointF pixels) {
    if (ViewSettings view = view_.settings(); view.surface) {
        constexpr double degreesPerPixel = 0.25;
        view.turn = std::remainder(view.turn + 1.5 * degreesPerPixel * pixels.x(), 360);
        view.tilt =
            std::clamp(view.tilt - degreesPerPixel * pixels.y(), tiltLimits.low, tiltLimits.high);
        view_.replace(view);
        return;
    }
    const Vec2 shift = (1 / state_.layout.scale()) * Vec2{-pixels.x(), pixels.y()};
    if (state_.snapshot)
        view_.set(&ViewSettings::pan,
                  panWithin(view_.settings().pan + shift, state_.layout.bounds()));
}

void FieldView::mousePressEvent(QMouseEvent* event) {
    draggedFrom_ = event->position();
    setCursor(Qt::ClosedHandCursor);
}

void FieldView::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = event->position();
    if (draggedFrom_)
        dragBy(*pointer_ - *std::exchange(draggedFrom_, pointer_));
    overlay_->update();
}

void FieldView::mouseReleaseEvent(QMouseEvent*) {
    draggedFrom_.reset();
    unsetCursor();
    overlay_->update();
}

void FieldView::wheelEvent(QWheelEvent* event) {
    zoomBy(std::pow(1.25, event->angleDelta().y() / 120.0), event->position());
}

void FieldView::keyPressEvent(QKeyEvent* event) {
    // The keys move the eye over a flat picture, but the surface itself.
    const double stride = view_.settings().surface ? -20 : 40;
    switch (event->key()) {
    case Qt::Key_Left: dragBy({stride, 0}); break;
    case Qt::Key_Right: dragBy({-stride, 0}); break;
    case Qt::Key_Up: dragBy({0, stride}); break;
    case Qt::Key_Down: dragBy({0, -stride}); break;
    default: QOpenGLWidget::keyPressEvent(event);
    }
}

void FieldView::leaveEvent(QEvent*) {
    pointer_.reset();
    overlay_->update();
}

} // namespace d2t4
