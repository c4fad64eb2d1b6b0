#include "ui/view/Tool.h"

#include "ui/document/ViewModel.h"
#include "ui/render/Markers.h"
#include "ui/render/Overlay.h"
#include "ui/view/LatticeActions.h"
#include "ui/view/MediumTool.h"
#include "ui/view/OutlineTool.h"
#include "ui/view/SourceTool.h"
#include "ui/view/WallRuleTool.h"
#include "ui/worker/Simulation.h"

#include <QCoreApplication>

namespace d2t4 {

namespace {

class Tools {
    Q_DECLARE_TR_FUNCTIONS(d2t4::Tools)
};

/// In a comparison it selects the run too, whose cell the inspector then shows.
void pickCell(Simulation& simulation, ViewModel& view, const PointerEvent& pointer) {
    const FieldSnapshot& snapshot = *pointer.state.snapshot;
    if (!snapshot.grid->cellAt(pointer.at) || view.settings().surface)
        return;
    if (simulation.selected() != snapshot.runId)
        simulation.select(snapshot.runId);
    inspectAt(view, pointer.at);
}

class PanTool : public Tool {
public:
    PanTool(Simulation& simulation, ViewModel& view)
        : Tool({"pan", Tools::tr("Pa&n"),
                Tools::tr("Pan: drag the picture. The middle button pans with any tool"), Icon::Pan,
                Qt::Key_V}),
          simulation_(simulation), view_(view) {}

    bool takes(Qt::MouseButton) const override { return false; }

    void click(const PointerEvent& pointer) override {
        if (view_.settings().inspect || view_.settings().slowMotion)
            pickCell(simulation_, view_, pointer);
    }

private:
    Simulation& simulation_;
    ViewModel& view_;
};

class InspectTool : public Tool {
public:
    InspectTool(Simulation& simulation, ViewModel& view)
        : Tool({"inspect", Tools::tr("&Inspect"),
                Tools::tr("Inspect: click a cell to see its populations and moments. Shift and "
                          "an arrow key move to a neighbour"),
                Icon::Inspect, Qt::Key_I}),
          simulation_(simulation), view_(view) {}

    void activate() override { inspectAt(view_, view_.settings().inspected); }
    void press(const PointerEvent& pointer) override { pickCell(simulation_, view_, pointer); }
    void drag(const PointerEvent& pointer) override { pickCell(simulation_, view_, pointer); }

private:
    Simulation& simulation_;
    ViewModel& view_;
};

/// The top of the density's colour bar, or what that would be if the density were shown.
double fittingAmplitude(const RenderState& state) {
    const FieldSnapshot& snapshot = *state.snapshot;
    double top = snapshot.densityScale;
    for (std::size_t i = 0; i < snapshot.layers.size(); ++i)
        if (snapshot.layers[i].field == Field::Rho && snapshot.source() != Source::Difference) {
            const Interval range = state.colourScales[i].range;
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
                Icon::Pulse, Qt::Key_P},
               Size{Tools::tr("Width of the pulse"), pulseWidthLimits, Pulse{}.width}),
          simulation_(simulation) {}

    bool takes(Qt::MouseButton button) const override {
        return button == Qt::LeftButton || button == Qt::RightButton;
    }
    void press(const PointerEvent& pointer) override {
        simulation_.act(Pulse{pointInDomain(pointer), size.value().value,
                              (pointer.reversed ? -1 : 1) * fittingAmplitude(pointer.state)});
    }
    void paint(QPainter& painter, const PointerEvent& pointer, bool) const override {
        paintToolRadius(painter, pointer.state, pointer.pane, pointer.at, size.value().value);
    }

private:
    Simulation& simulation_;
};

class BrushTool : public Tool {
public:
    BrushTool(Simulation& simulation, Brush brush, Description description, double radius)
        : Tool(std::move(description),
               Size{Tools::tr("Radius of the brush"), {0.004, 0.4}, radius}),
          simulation_(simulation), brush_(brush) {}

    void press(const PointerEvent& pointer) override {
        gesture_ = simulation_.newGesture();
        last_ = pointer.at;
        simulation_.act(Stroke{brush_, size.value().value, {last_}}, gesture_);
    }
    void drag(const PointerEvent& pointer) override {
        if (pointer.at == last_)
            return;
        simulation_.act(Stroke{brush_, size.value().value, {last_, pointer.at}}, gesture_);
        last_ = pointer.at;
    }
    void paint(QPainter& painter, const PointerEvent& pointer, bool) const override {
        // As in rowsUnder, no brush is thinner than the mesh.
        paintToolRadius(painter, pointer.state, pointer.pane, pointer.at,
                        std::max(size.value().value, pointer.state.snapshot->cellSpacing() / 2));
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
                Icon::Probe, Qt::Key_O}),
          simulation_(simulation) {}

    void press(const PointerEvent& pointer) override {
        if (const auto probe = probeUnder(pointer.state, pointer.at))
            simulation_.act(RemoveProbe{*probe});
        else
            simulation_.act(Probe{pointInDomain(pointer)});
    }

private:
    Simulation& simulation_;
};

class ProfileTool : public Tool {
public:
    explicit ProfileTool(Simulation& simulation)
        : Tool({"profile", Tools::tr("Profi&le"),
                Tools::tr("Profile: drag a line to plot the field along it. A click removes it"),
                Icon::Profile, Qt::Key_L, "probe"}),
          simulation_(simulation) {}

    void press(const PointerEvent& pointer) override { from_ = pointer.at; }
    void release(const PointerEvent& pointer) override {
        if (isDragged(pointer, from_))
            simulation_.act(Profile{Segment{from_, pointer.at}});
        else if (pointer.state.snapshot->instruments.profile)
            simulation_.act(Profile{});
    }
    void paint(QPainter& painter, const PointerEvent& pointer, bool held) const override {
        if (held)
            paintProfileLine(painter, pointer.state, pointer.pane, {from_, pointer.at});
        Tool::paint(painter, pointer, held);
    }

private:
    Simulation& simulation_;
    Vec2 from_;
};

} // namespace

Vec2 pointInDomain(const PointerEvent& pointer) {
    const CellGrid& grid = *pointer.state.snapshot->grid;
    const auto cell = grid.cellAt(pointer.at);
    // The steps of a staircase reach beyond a meshed domain too.
    const bool isInside = isMeshed(grid.domain()) ? grid.lattice() == Lattice::Triangles
                                                  : contains(grid.domain(), pointer.at);
    return cell && !isInside ? grid.centre(PlacedCell::of(*cell)) : pointer.at;
}

bool isDragged(const PointerEvent& pointer, Vec2 from) {
    constexpr double shortestDrag = 5; // Pixels.
    return length(pointer.at - from) * pointer.state.layout.scale() >= shortestDrag;
}

Vec2 snappedToAxes(const PointerEvent& pointer, Vec2 from) {
    const Vec2 way = pointer.at - from;
    const double slack = 0.05 * length(way);
    return {std::abs(way.x) < slack ? from.x : pointer.at.x,
            std::abs(way.y) < slack ? from.y : pointer.at.y};
}

void Tool::paint(QPainter& painter, const PointerEvent& pointer, bool) const {
    paintReadout(painter, pointer.state, pointer.state.layout.toScreen(pointer.pane, pointer.at));
}

std::vector<std::unique_ptr<Tool>> makeTools(Simulation& simulation, ViewModel& view,
                                             QWidget& owner) {
    std::vector<std::unique_ptr<Tool>> tools;
    tools.push_back(std::make_unique<PanTool>(simulation, view));
    tools.push_back(std::make_unique<PulseTool>(simulation));
    tools.push_back(std::make_unique<SourceTool>(simulation));
    tools.push_back(std::make_unique<BrushTool>(
        simulation, Brush::Draw,
        Tool::Description{"wall", Tools::tr("&Wall"), Tools::tr("Wall: drag to draw one"),
                          Icon::Wall, Qt::Key_W},
        Stroke{}.radius));
    tools.push_back(
        std::make_unique<BrushTool>(simulation, Brush::Erase,
                                    Tool::Description{"eraser", Tools::tr("&Eraser"),
                                                      Tools::tr("Eraser: drag over a drawn wall"),
                                                      Icon::Eraser, Qt::Key_E, "wall"},
                                    1.5 * Stroke{}.radius));
    tools.push_back(std::make_unique<WallRuleTool>(simulation, owner));
    tools.push_back(std::make_unique<MediumTool>(simulation));
    tools.push_back(std::make_unique<OutlineTool>(simulation, view));
    tools.push_back(std::make_unique<ProbeTool>(simulation));
    tools.push_back(std::make_unique<ProfileTool>(simulation));
    tools.push_back(std::make_unique<InspectTool>(simulation, view));
    return tools;
}

} // namespace d2t4
