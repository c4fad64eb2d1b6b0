#include "ui/view/Tool.h"

#include "ui/view/LatticeActions.h"
#include "ui/view/Markers.h"
#include "ui/view/Overlay.h"
#include "ui/view/ViewModel.h"
#include "ui/worker/Simulation.h"

#include <QCoreApplication>

namespace d2t4 {

namespace {

class Tools {
    Q_DECLARE_TR_FUNCTIONS(d2t4::Tools)
};

void pickTriangle(ViewModel& view, const Touch& touch) {
    if (touch.drawing.picture->mesh.cellAt(touch.at) && !view.settings().surface)
        inspectAt(view, touch.at);
}

class PanTool : public Tool {
public:
    explicit PanTool(ViewModel& view)
        : Tool({"pan", Tools::tr("Pa&n"),
                Tools::tr("Pan: drag the picture. The middle button pans with any tool"),
                Glyph::Pan, Qt::Key_V}),
          view_(view) {}

    bool takes(Qt::MouseButton) const override { return false; }

    void click(const Touch& touch) override {
        if (view_.settings().inspect || view_.settings().slowMotion)
            pickTriangle(view_, touch);
    }

private:
    ViewModel& view_;
};

class InspectTool : public Tool {
public:
    explicit InspectTool(ViewModel& view)
        : Tool({"inspect", Tools::tr("&Inspect"),
                Tools::tr("Inspect: click a triangle to see its populations and moments. Shift and "
                          "an arrow key move to a neighbour"),
                Glyph::Inspect, Qt::Key_I}),
          view_(view) {}

    void takeUp() override { inspectAt(view_, view_.settings().inspected); }
    void press(const Touch& touch) override { pickTriangle(view_, touch); }
    void drag(const Touch& touch) override { pickTriangle(view_, touch); }

private:
    ViewModel& view_;
};

/// The top of the density's colour bar, or what that would be if the density were shown.
double fittingAmplitude(const Drawing& drawing) {
    const Picture& picture = *drawing.picture;
    double top = picture.densityScale;
    for (std::size_t i = 0; i < picture.layers.size(); ++i)
        if (picture.layers[i].field == Field::Rho && picture.source() != Source::Difference) {
            const Interval range = drawing.colourings[i].range;
            top = std::max(std::abs(range.low), std::abs(range.high));
        }
    return top > 0 ? std::min(top, pulseAmplitudeLimits.high) : 1;
}

class PulseTool : public Tool {
public:
    explicit PulseTool(Simulation& simulation)
        : Tool({"pulse", Tools::tr("&Pulse"),
                Tools::tr(
                    "Pulse: click to drop a Gaussian. Shift or the right button makes it negative"),
                Glyph::Pulse, Qt::Key_P},
               Size{Tools::tr("Width of the pulse"), pulseWidthLimits, Pulse{}.width}),
          simulation_(simulation) {}

    bool takes(Qt::MouseButton button) const override {
        return button == Qt::LeftButton || button == Qt::RightButton;
    }
    void press(const Touch& touch) override {
        simulation_.act(Pulse{touch.at, size.value().value,
                              (touch.reversed ? -1 : 1) * fittingAmplitude(touch.drawing)});
    }
    void paint(QPainter& painter, const Touch& touch, bool) const override {
        paintReach(painter, touch.drawing, touch.pane, touch.at, size.value().value);
    }

private:
    Simulation& simulation_;
};

class BrushTool : public Tool {
public:
    BrushTool(Simulation& simulation, Brush brush, Face face, double radius)
        : Tool(std::move(face), Size{Tools::tr("Radius of the brush"), {0.004, 0.4}, radius}),
          simulation_(simulation), brush_(brush) {}

    void press(const Touch& touch) override {
        gesture_ = simulation_.newGesture();
        last_ = touch.at;
        simulation_.act(Stroke{brush_, size.value().value, {last_}}, gesture_);
    }
    void drag(const Touch& touch) override {
        if (touch.at == last_)
            return;
        simulation_.act(Stroke{brush_, size.value().value, {last_, touch.at}}, gesture_);
        last_ = touch.at;
    }
    void paint(QPainter& painter, const Touch& touch, bool) const override {
        // As in rowsUnder, no brush is thinner than the mesh.
        paintReach(painter, touch.drawing, touch.pane, touch.at,
                   std::max(size.value().value, touch.drawing.picture->mesh.dx() / 2));
    }

private:
    Simulation& simulation_;
    Brush brush_;
    Gesture gesture_;
    Vec2 last_;
};

class ProbeTool : public Tool {
public:
    explicit ProbeTool(Simulation& simulation)
        : Tool({"probe", Tools::tr("Pr&obe"),
                Tools::tr("Probe: click to plot a point against time. Click a probe to remove it"),
                Glyph::Probe, Qt::Key_O}),
          simulation_(simulation) {}

    void press(const Touch& touch) override {
        if (const auto probe = probeUnder(touch.drawing, touch.at))
            simulation_.act(RemoveProbe{*probe});
        else
            simulation_.act(Probe{touch.at});
    }

private:
    Simulation& simulation_;
};

class ProfileTool : public Tool {
public:
    explicit ProfileTool(Simulation& simulation)
        : Tool({"profile", Tools::tr("Profi&le"),
                Tools::tr("Profile: drag a line to plot the field along it. A click removes it"),
                Glyph::Profile, Qt::Key_L}),
          simulation_(simulation) {}

    void press(const Touch& touch) override { from_ = touch.at; }
    void release(const Touch& touch) override {
        constexpr double shortestDrag = 5; // Pixels.
        if (length(touch.at - from_) * touch.drawing.stage.scale() >= shortestDrag)
            simulation_.act(Profile{Segment{from_, touch.at}});
        else if (touch.drawing.picture->instruments.profile)
            simulation_.act(Profile{});
    }
    void paint(QPainter& painter, const Touch& touch, bool held) const override {
        if (held)
            paintProfileLine(painter, touch.drawing, touch.pane, {from_, touch.at});
        Tool::paint(painter, touch, held);
    }

private:
    Simulation& simulation_;
    Vec2 from_;
};

} // namespace

void Tool::paint(QPainter& painter, const Touch& touch, bool) const {
    paintReadout(painter, touch.drawing, touch.drawing.stage.toScreen(touch.pane, touch.at));
}

std::vector<std::unique_ptr<Tool>> makeTools(Simulation& simulation, ViewModel& view) {
    std::vector<std::unique_ptr<Tool>> tools;
    tools.push_back(std::make_unique<PanTool>(view));
    tools.push_back(std::make_unique<PulseTool>(simulation));
    tools.push_back(std::make_unique<BrushTool>(simulation, Brush::Draw,
                                                Tool::Face{"wall", Tools::tr("&Wall"),
                                                           Tools::tr("Wall: drag to draw one"),
                                                           Glyph::Wall, Qt::Key_W},
                                                Stroke{}.radius));
    tools.push_back(std::make_unique<BrushTool>(
        simulation, Brush::Erase,
        Tool::Face{"eraser", Tools::tr("&Eraser"), Tools::tr("Eraser: drag over a drawn wall"),
                   Glyph::Eraser, Qt::Key_E},
        1.5 * Stroke{}.radius));
    tools.push_back(std::make_unique<ProbeTool>(simulation));
    tools.push_back(std::make_unique<ProfileTool>(simulation));
    tools.push_back(std::make_unique<InspectTool>(view));
    return tools;
}

} // namespace d2t4
