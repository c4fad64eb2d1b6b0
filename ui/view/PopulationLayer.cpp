#include "ui/document/SlowMotion.h"
#include "ui/render/LatticeOverlays.h"
#include "ui/view/FieldViewParts.h"
#include "ui/widgets/Builders.h"

#include <QPainter>

namespace d2t4 {

namespace {

class PopulationLayer : public QWidget {
public:
    PopulationLayer(Simulation& simulation, ViewModel& view, SlowMotion& motion,
                    FieldView& fieldView)
        : QWidget(&fieldView), simulation_(simulation), view_(view), fieldView_(fieldView),
          motion_(motion) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
        lower();
        hide();
        onEvent(fieldView, QEvent::Resize, [this] { setGeometry(fieldView_.rect()); });
        connect(&motion_, &SlowMotion::moved, this, qOverload<>(&QWidget::update));
        connect(&motion_, &SlowMotion::changed, this, &PopulationLayer::followSwitch);
        connect(&simulation, &Simulation::frameReady, this, &PopulationLayer::zoomIn);
    }

protected:
    void paintEvent(QPaintEvent*) override {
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

private:
    struct Framing {
        double zoom = 1;
        Vec2 pan;

        bool operator==(const Framing&) const = default;
    };

    Framing framing() const { return {view_.settings().zoom, view_.settings().pan}; }

    void setFraming(const Framing& framing) {
        ViewSettings view = view_.settings();
        view.zoom = framing.zoom;
        view.pan = framing.pan;
        view_.replace(view);
    }

    void followSwitch() {
        setVisible(motion_.isOn());
        // A view that the user has moved since is left alone.
        if (!motion_.isOn() && std::exchange(framed_, false) && framing() == zoomed_)
            setFraming(before_);
    }

    void zoomIn(const Frame& frame) {
        const RenderState& state = fieldView_.renderState();
        if (!motion_.isOn() || framed_ || !simulation_.isCurrent() ||
            frame.snapshot->layers.empty())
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
        const Vec2 spare{std::max(0.0, bounds.size().x - seen.width()),
                         std::max(0.0, bounds.size().y - seen.height())};
        const Vec2 pan = view_.settings().inspected - bounds.centre();
        zoomed_ = {zoom, panWithin(pan, {{}, spare})};
        setFraming(zoomed_);
    }

    Simulation& simulation_;
    ViewModel& view_;
    FieldView& fieldView_;
    SlowMotion& motion_;
    bool framed_ = false;
    Framing before_;
    Framing zoomed_;
};

} // namespace

void addPopulationLayer(Simulation& simulation, ViewModel& view, SlowMotion& motion,
                        FieldView& fieldView) {
    new PopulationLayer(simulation, view, motion, fieldView);
}

} // namespace d2t4
