#include "core/case/DrawnWalls.h"
#include "core/lattice/DomainWalls.h"
#include "ui/render/Markers.h"
#include "ui/render/Overlay.h"
#include "ui/view/Tool.h"
#include "ui/view/WallRuleDialog.h"
#include "ui/widgets/Controls.h"

#include <QLabel>
#include <QPainterPath>

namespace d2t4 {

namespace {

std::optional<DrawnWall> drawnWallUnder(const Frame& frame, const PointerEvent& pointer) {
    const FieldSnapshot& snapshot = *pointer.state.snapshot;
    if (snapshot.layers.empty() ||
        snapshot.valueAt(snapshot.layers.front(), pointer.at) != solidMark)
        return std::nullopt;
    const std::span<const Event> all = frame.experiment->events;
    return drawnWallAt({all.begin(), std::ranges::upper_bound(all, frame.step, {}, &Event::step)},
                       pointer.at, 1.5 * snapshot.grid->side());
}

std::optional<DomainWall> domainWallUnder(const PointerEvent& pointer) {
    const std::vector<DomainWall> walls = pointer.state.snapshot->grid->walls();
    if (walls.empty())
        return std::nullopt;
    const DomainWall& wall = walls[nearestWall(walls, pointer.at)];
    const double pixels = distanceTo(wall, pointer.at) * pointer.state.layout.scale();
    return pixels < 2 * pointer.state.plotStyle.lineHeight() ? std::optional(wall) : std::nullopt;
}

/// Gives the wall that is clicked a rule of its own: a wall of the domain, or a drawn one.
class WallRuleTool : public Tool {
public:
    explicit WallRuleTool(Context context)
        : Tool(context, {"wallRule", tr("Wall &rule"),
                         tr("Wall rule: click a wall to make it reflecting, fixed or open"),
                         Icon::WallRule, Qt::SHIFT | Qt::Key_W, Qt::NoButton, "wall"}) {}

    void click(const PointerEvent& pointer) override {
        const FramePtr frame = simulation_.frame();
        const Settings& settings = frame->experiment->settings;
        if (const auto drawn = drawnWallUnder(*frame, pointer)) {
            const WallRule rule = drawn->rule.value_or(settings.wallCondition());
            askForWallRule(tr("This drawn wall"), rule, simulation_, owner_,
                           [this, rule, at = drawn->nearest](const WallRule& chosen) {
                               if (chosen != rule)
                                   simulation_.act(DrawnWallRule{at, chosen});
                           });
        } else if (const auto wall = domainWallUnder(pointer))
            askForRuleOn(*wall, simulation_, owner_);
        else if (settings.domain() == Domain::MeshFile &&
                 pointer.state.snapshot->grid->walls().empty())
            Q_EMIT simulation_.warned(tr(
                "This mesh names no wall, so all have one rule. Give it physical curves in Gmsh."));
        else if (settings.domain() == Domain::Rectangle)
            Q_EMIT simulation_.warned(
                tr("The rectangle's sides are periodic, and have no rule. Draw a wall, choose a "
                   "domain with walls, or switch on open borders."));
    }

    void paint(QPainter& painter, const PointerEvent& pointer, bool) const override {
        QPainterPath path;
        const auto add = [&](const std::vector<Vec2>& points) {
            path.addPolygon(polygonOnScreen(pointer.state.layout, pointer.pane, points));
        };
        if (const auto drawn = drawnWallUnder(*simulation_.frame(), pointer))
            for (const Stroke& stroke : drawn->strokes)
                add(stroke.points);
        else if (const auto wall = domainWallUnder(pointer))
            path = pathOnScreen(pointer.state.layout, pointer.pane, wall->lines);
        QPainterPathStroker outline;
        outline.setWidth(0.6 * pointer.state.plotStyle.lineHeight());
        outline.setCapStyle(Qt::RoundCap);
        strokeWithRim(painter, pointer.state, pointer.pane,
                      outline.createStroke(path).simplified());
    }

    QWidget* makeOptions() override {
        QLabel* hint = noteLabel(tr(
            "Click a drawn wall, or just inside a wall of the domain, to give it its own rule."));
        hint->setWordWrap(false);
        return hint;
    }
};

} // namespace

std::unique_ptr<Tool> makeWallRuleTool(Tool::Context context) {
    return std::make_unique<WallRuleTool>(context);
}

} // namespace d2t4
