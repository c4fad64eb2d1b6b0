#include "ui/view/Tool.h"

#include "ui/render/Markers.h"
#include "ui/render/Overlay.h"
#include "ui/view/LatticeActions.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"

namespace d2t4 {

namespace {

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
    explicit PanTool(Context context)
        : Tool(context, {"pan", tr("Pa&n"),
                         tr("Pan: drag the picture. The middle button pans with any tool"),
                         Icon::Pan, Qt::Key_V, Qt::NoButton}) {}

    void click(const PointerEvent& pointer) override {
        if (view_.settings().inspect || view_.settings().slowMotion)
            pickCell(simulation_, view_, pointer);
    }
};

class InspectTool : public Tool {
public:
    explicit InspectTool(Context context)
        : Tool(context, {"inspect", tr("&Inspect"),
                         tr("Inspect: click a cell to see its populations and moments. Shift and "
                            "an arrow key move to a neighbour"),
                         Icon::Inspect, Qt::Key_I}) {}

    void activate() override { inspectAt(view_, view_.settings().inspected); }
    void press(const PointerEvent& pointer) override { pickCell(simulation_, view_, pointer); }
    void drag(const PointerEvent& pointer) override { pickCell(simulation_, view_, pointer); }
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
    explicit PulseTool(Context context)
        : Tool(context,
               {"pulse", tr("&Pulse"),
                tr("Pulse: click to drop a Gaussian. Shift or the right button makes it negative"),
                Icon::Pulse, Qt::Key_P, Qt::LeftButton | Qt::RightButton},
               Size{tr("Width of the pulse"), pulseWidthLimits, Pulse{}.width}) {}

    void press(const PointerEvent& pointer) override {
        simulation_.act(Pulse{pointInDomain(pointer), size.value().value,
                              (pointer.reversed ? -1 : 1) * fittingAmplitude(pointer.state)});
    }
    void paint(QPainter& painter, const PointerEvent& pointer, bool) const override {
        paintToolRadius(painter, pointer.state, pointer.pane, pointer.at, size.value().value);
    }
};

class BrushTool : public Tool {
public:
    BrushTool(Context context, Brush brush, Description description, double radius)
        : Tool(context, std::move(description), brushSize(radius)), brush_(brush) {}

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
        paintBrush(painter, pointer);
    }

private:
    Brush brush_;
    Gesture gesture_;
    Vec2 last_;
};

class ProbeTool : public Tool {
public:
    explicit ProbeTool(Context context)
        : Tool(context,
               {"probe", tr("Pr&obe"),
                tr("Probe: click to plot a point against time. Click a probe to remove it"),
                Icon::Probe, Qt::Key_O}) {}

    void press(const PointerEvent& pointer) override {
        if (const auto probe = probeUnder(pointer.state, pointer.at))
            simulation_.act(RemoveProbe{*probe});
        else
            simulation_.act(Probe{pointInDomain(pointer)});
    }
};

class ProfileTool : public Tool {
public:
    explicit ProfileTool(Context context)
        : Tool(context, {"profile", tr("Profi&le"),
                         tr("Profile: drag a line to plot the field along it. A click removes it"),
                         Icon::Profile, Qt::Key_L, Qt::LeftButton, "probe"}) {}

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
    Vec2 from_;
};

} // namespace

Vec2 pointInDomain(const PointerEvent& pointer) {
    const CellGrid& grid = *pointer.state.snapshot->grid;
    const auto cell = grid.cellAt(pointer.at);
    // The steps of a staircase reach beyond a meshed domain too.
    const bool isInside = !grid.isRegular() ? grid.lattice() == Lattice::Triangles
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

void Tool::paintBrush(QPainter& painter, const PointerEvent& pointer) const {
    // As in rowsUnder, no brush is thinner than the mesh.
    paintToolRadius(painter, pointer.state, pointer.pane, pointer.at,
                    std::max(size.value().value, pointer.state.snapshot->cellSpacing() / 2));
}

NumberBox* Tool::makeOptionBox(const QString& name, const QString& label,
                               std::function<void(NumberBox&, const std::string&)> enter) const {
    auto* box = named(new NumberBox, description.name + '.' + name, {}, label);
    box->setColumns(5);
    QObject::connect(box, &NumberBox::entered, box,
                     [this, box, enter = std::move(enter)](const QString& typed) {
                         try {
                             enter(*box, typed.toStdString());
                         } catch (const InputError& error) {
                             Q_EMIT simulation_.refused({error.what(), {}});
                         }
                     });
    return box;
}

std::vector<std::unique_ptr<Tool>> makeTools(Tool::Context context) {
    const Tool::Description wall{"wall", Tool::tr("&Wall"), Tool::tr("Wall: drag to draw one"),
                                 Icon::Wall, Qt::Key_W};
    const Tool::Description eraser{
        "eraser",     Tool::tr("&Eraser"), Tool::tr("Eraser: drag over a drawn wall"),
        Icon::Eraser, Qt::Key_E,           Qt::LeftButton,
        "wall"};
    std::vector<std::unique_ptr<Tool>> tools;
    tools.push_back(std::make_unique<PanTool>(context));
    tools.push_back(std::make_unique<PulseTool>(context));
    tools.push_back(makeSourceTool(context));
    tools.push_back(std::make_unique<BrushTool>(context, Brush::Draw, wall, Stroke{}.radius));
    tools.push_back(
        std::make_unique<BrushTool>(context, Brush::Erase, eraser, 1.5 * Stroke{}.radius));
    tools.push_back(makeWallRuleTool(context));
    tools.push_back(makeMediumTool(context));
    tools.push_back(makeOutlineTool(context));
    tools.push_back(std::make_unique<ProbeTool>(context));
    tools.push_back(std::make_unique<ProfileTool>(context));
    tools.push_back(std::make_unique<InspectTool>(context));
    return tools;
}

} // namespace d2t4
