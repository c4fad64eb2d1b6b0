#include "ui/view/WallRuleTool.h"

#include "core/experiment/DrawnWalls.h"
#include "core/lattice/DomainWalls.h"
#include "ui/render/Markers.h"
#include "ui/render/Overlay.h"
#include "ui/style/MathText.h"
#include "ui/view/WallRuleDialog.h"
#include "ui/widgets/Controls.h"
#include "ui/worker/Simulation.h"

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

std::optional<DomainWall> domainWallUnder(const Frame& frame, const PointerEvent& pointer) {
    const Settings& settings = frame.run(pointer.state.snapshot->runId).experiment->settings;
    const std::vector<DomainWall> walls = domainWalls(settings.domain(), settings.width());
    if (walls.empty())
        return std::nullopt;
    const DomainWall& wall = walls[nearestWall(walls, pointer.at)];
    const double pixels = distanceTo(wall.line, pointer.at) * pointer.state.layout.scale();
    return pixels < 2 * pointer.state.plotStyle.lineHeight() ? std::optional(wall) : std::nullopt;
}

/// The changes that give one wall of the domain a rule, and leave the others as they are.
Settings withRuleOn(const Settings& settings, const std::string& name, const WallCondition& rule) {
    Boundaries walls = settings.boundaries();
    walls[name] = settingsOf(rule);
    if (rule == settings.wallCondition())
        walls.erase(name);
    Settings changes;
    changes.dropBoundaries();
    for (const auto& [each, keys] : walls)
        for (const auto& [key, value] : keys)
            changes.addToBoundary(each, key, value);
    return changes;
}

} // namespace

WallRuleTool::WallRuleTool(Simulation& simulation, QWidget& owner)
    : Tool({"wallRule", tr("Wall &rule"),
            tr("Wall rule: click a wall to make it reflecting, fixed or open"), Icon::WallRule,
            Qt::SHIFT | Qt::Key_W, "wall"}),
      simulation_(simulation), owner_(owner) {}

void WallRuleTool::click(const PointerEvent& pointer) {
    const FramePtr frame = simulation_.frame();
    const Settings& settings = frame->experiment->settings;
    const auto ask = [&](const QString& title, const WallCondition& rule, auto apply) {
        auto* dialog = new WallRuleDialog(title, rule, settings.model(), owner_.window());
        QObject::connect(dialog, &QDialog::accepted, &simulation_, [dialog, rule, apply] {
            if (dialog->rule() != rule)
                apply(dialog->rule());
        });
        dialog->open();
    };
    if (const auto drawn = drawnWallUnder(*frame, pointer))
        ask(tr("This drawn wall"), drawn->rule.value_or(settings.wallCondition()),
            [this, at = drawn->nearest](const WallCondition& rule) {
                simulation_.act(DrawnWallRule{at, rule});
            });
    else if (const auto wall = domainWallUnder(*frame, pointer))
        ask(tr("The wall “%1”").arg(toQt(wall->name)), settings.wallCondition(wall->name),
            [this, name = wall->name](const WallCondition& rule) {
                simulation_.edit(withRuleOn(simulation_.frame()->experiment->settings, name, rule));
            });
    else if (settings.domain() == Domain::Rectangle)
        Q_EMIT simulation_.warned(
            tr("The rectangle's sides are periodic, and have no rule. Draw a wall, choose a domain "
               "with walls, or switch on open borders."));
}

void WallRuleTool::paint(QPainter& painter, const PointerEvent& pointer, bool) const {
    QPainterPath path;
    const auto add = [&](const std::vector<Vec2>& points) {
        path.addPolygon(polygonOnScreen(pointer.state.layout, pointer.pane, points));
    };
    if (const auto drawn = drawnWallUnder(*simulation_.frame(), pointer))
        for (const Stroke& stroke : drawn->strokes)
            add(stroke.points);
    else if (const auto wall = domainWallUnder(*simulation_.frame(), pointer))
        add({wall->line.from, wall->line.to});
    QPainterPathStroker outline;
    outline.setWidth(0.6 * pointer.state.plotStyle.lineHeight());
    outline.setCapStyle(Qt::RoundCap);
    strokeWithRim(painter, pointer.state, pointer.pane, outline.createStroke(path).simplified());
}

QWidget* WallRuleTool::makeOptions() {
    QLabel* hint = noteLabel(
        tr("Click a drawn wall, or just inside a wall of the domain, to give it its own rule."));
    hint->setWordWrap(false);
    return hint;
}

} // namespace d2t4
