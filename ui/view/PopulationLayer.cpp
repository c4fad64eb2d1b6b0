#include "ui/view/PopulationLayer.h"

#include "ui/document/SlowMotion.h"
#include "ui/document/ViewModel.h"
#include "ui/render/LatticeOverlays.h"
#include "ui/view/FieldView.h"
#include "ui/worker/Simulation.h"

#include <QEvent>
#include <QPainter>

namespace d2t4 {

PopulationLayer::PopulationLayer(Simulation& simulation, ViewModel& view, SlowMotion& motion,
                                 FieldView& fieldView)
    : QWidget(&fieldView), simulation_(simulation), view_(view), fieldView_(fieldView),
      motion_(motion) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    lower();
    hide();
    fieldView.installEventFilter(this);
    connect(&motion_, &SlowMotion::moved, this, qOverload<>(&QWidget::update));
    connect(&motion_, &SlowMotion::changed, this, &PopulationLayer::followSwitch);
    connect(&simulation, &Simulation::frameReady, this, &PopulationLayer::zoomIn);
}

bool PopulationLayer::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Resize)
        setGeometry(fieldView_.rect());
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
    const RenderState& state = fieldView_.renderState();
    if (!motion_.isOn() || framed_ || !simulation_.isCurrent() || frame.snapshot->layers.empty())
        return;
    framed_ = true;
    before_ = zoomed_ = framing();
    const auto inspected = frame.grid->cellAt(view_.settings().inspected);
    const double lines = (inspected ? frame.grid->sideOf(*inspected) / frame.grid->side() : 1) *
                         frame.grid->spacing() * state.layout.scale() /
                         state.plotStyle.lineHeight();
    constexpr double legible = 2;
    constexpr double comfortable = 4;
    if (lines >= legible)
        return;
    const double zoom = std::min(zoomLimits.high, before_.zoom * comfortable / lines);
    const Box bounds = state.layout.bounds();
    const QSizeF seen =
        state.layout.panes().front().area.size() / (state.layout.scale() * zoom / before_.zoom);
    // A cell near a side stays off centre, rather than leave half the view empty.
    const auto within = [](double pan, double spare) {
        return std::clamp(pan, -std::max(0.0, spare / 2), std::max(0.0, spare / 2));
    };
    const Vec2 pan = view_.settings().inspected - bounds.centre();
    zoomed_ = {zoom, within(pan.x, bounds.size().x - seen.width()),
               within(pan.y, bounds.size().y - seen.height())};
    setFraming(zoomed_);
}

void PopulationLayer::paintEvent(QPaintEvent*) {
    const RenderState& state = fieldView_.renderState();
    if (!state.snapshot || state.view.surface)
        return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const RenderState* run : state.runs())
        for (const Pane& pane : run->layout.panes()) {
            painter.setClipRect(pane.domainRect);
            paintPopulations(painter, *run, pane, motion_.phasePosition());
        }
}

} // namespace d2t4
