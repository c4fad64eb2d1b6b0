#include "ui/view/PopulationLayer.h"

#include "ui/view/FieldView.h"
#include "ui/view/LatticeOverlays.h"
#include "ui/view/SlowMotion.h"
#include "ui/view/ViewModel.h"
#include "ui/worker/Simulation.h"

#include <QEvent>
#include <QPainter>

namespace d2t4 {

PopulationLayer::PopulationLayer(Simulation& simulation, ViewModel& view, FieldView& picture)
    : QWidget(&picture), simulation_(simulation), view_(view), picture_(picture),
      motion_(SlowMotion::of(simulation, view)) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    lower();
    hide();
    picture.installEventFilter(this);
    connect(&motion_, &SlowMotion::moved, this, qOverload<>(&QWidget::update));
    connect(&motion_, &SlowMotion::changed, this, &PopulationLayer::followSwitch);
    connect(&simulation, &Simulation::frameReady, this, &PopulationLayer::zoomIn);
}

bool PopulationLayer::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Resize)
        setGeometry(picture_.rect());
    return false;
}

PopulationLayer::Framing PopulationLayer::framing() const {
    const ViewSettings& view = view_.settings();
    return {view.zoom, view.pan.x, view.pan.y};
}

void PopulationLayer::setFraming(const Framing& framing) {
    ViewSettings view = view_.settings();
    view.zoom = framing.zoom;
    view.pan = {framing.panX, framing.panY};
    view_.replace(view);
}

void PopulationLayer::followSwitch() {
    setVisible(motion_.isOn());
    // A view that the user has moved since is left alone.
    if (!motion_.isOn() && std::exchange(framed_, false) && framing() == zoomed_)
        setFraming(before_);
}

void PopulationLayer::zoomIn(const Frame& frame) {
    const Drawing& drawing = picture_.drawing();
    if (!motion_.isOn() || framed_ || !simulation_.isCurrent() || frame.picture->layers.empty())
        return;
    framed_ = true;
    before_ = zoomed_ = framing();
    const double lines = frame.mesh.dx() * drawing.stage.scale() / drawing.ink.lineHeight();
    constexpr double legible = 2;
    constexpr double comfortable = 4;
    if (lines >= legible)
        return;
    const double zoom = std::min(zoomLimits.high, before_.zoom * comfortable / lines);
    const Box bounds = boundsOf(frame.mesh.domain());
    const QSizeF seen =
        drawing.stage.panes().front().area.size() / (drawing.stage.scale() * zoom / before_.zoom);
    // A triangle near a side stays off centre, rather than leave half the view empty.
    const auto within = [](double pan, double spare) {
        return std::clamp(pan, -std::max(0.0, spare / 2), std::max(0.0, spare / 2));
    };
    const Vec2 pan = view_.settings().inspected - bounds.centre();
    zoomed_ = {zoom, within(pan.x, bounds.size().x - seen.width()),
               within(pan.y, bounds.size().y - seen.height())};
    setFraming(zoomed_);
}

void PopulationLayer::paintEvent(QPaintEvent*) {
    const Drawing& drawing = picture_.drawing();
    if (!drawing.picture || drawing.view.surface)
        return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Pane& pane : drawing.stage.panes()) {
        painter.setClipRect(pane.picture);
        paintPopulations(painter, drawing, pane, motion_.instant());
    }
}

} // namespace d2t4
