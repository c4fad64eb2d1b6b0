#include "ui/view/LatticeActions.h"

#include "core/settings/DomainShape.h"
#include "ui/document/SlowMotion.h"
#include "ui/document/ViewModel.h"
#include "ui/widgets/Actions.h"
#include "ui/worker/Simulation.h"

#include <QMenu>

namespace d2t4 {
namespace {

/// The neighbour that lies most nearly that way; none at a wall.
std::optional<CellId> neighbourTowards(const CellGrid& grid, CellId cell, Vec2 way) {
    // Two edges are equally good towards a corner; taking them in turn keeps to the row.
    const int column = cell.block / std::max(1, static_cast<int>(grid.typeNames().size()));
    const Vec2 aim = way + Vec2{0, column & 1 ? 0.01 : -0.01};
    return std::ranges::max(grid.neighbours(cell), {},
                            [aim](const CellNeighbour& each) { return dot(each.direction, aim); })
        .cell;
}

void walk(ViewModel& view, const CellGrid& grid, Vec2 way) {
    const Vec2 middle = grid.bounds().centre();
    const auto cell = grid.cellAt(view.settings().inspected);
    const auto next = cell ? neighbourTowards(grid, *cell, way) : grid.cellAt(middle);
    if (!next)
        return;
    const Vec2 point = grid.pointInside(*next);
    inspectAt(view, point);
    if (view.closeUp() && !view.closeUp()->contains(point))
        view.set(&ViewSettings::pan, point - middle);
}

bool isInspecting(const ViewSettings& view) {
    return view.inspect || view.slowMotion;
}

/// The point that is inspected at first suits the paper's domains, and a mesh may lie anywhere.
void keepInspectedInside(const Frame& frame, const Simulation& simulation, ViewModel& view) {
    const CellGrid& grid = *frame.run(simulation.selected()).grid;
    if (!isInspecting(view.settings()) || grid.isRegular() || !simulation.isCurrent() ||
        grid.cellAt(view.settings().inspected))
        return;
    const auto cell = grid.cellAt(DomainShape(frame.experiment->settings).innermostPoint());
    view.set(&ViewSettings::inspected, grid.pointInside(cell.value_or(CellId())));
}

void showTab(ViewModel& view, Panel panel) {
    ViewSettings settings = view.settings();
    settings.panel = panel;
    settings.inspect = settings.inspect || panel == Panel::Flux;
    if (settings.plotPlace == PlotPlace::Hidden)
        settings.plotPlace = PlotPlace::Below;
    view.replace(settings);
}

/// Owns the menu's actions, and connects them to the view.
class LatticeActions : public QObject {
public:
    LatticeActions(QMenu& menu, Simulation& simulation, ViewModel& view, SlowMotion& motion)
        : QObject(&menu), menu_(menu), simulation_(simulation), view_(view) {
        connect(&simulation, &Simulation::frameReady, this,
                [this](const Frame& frame) { keepInspectedInside(frame, simulation_, view_); });
        addWalking();
        menu.addSeparator();
        addSlowMotion(motion);
        add(menu, "showParticles", tr("Particles that hop"), {},
            [this] { showTab(view_, Panel::Particles); });
        add(menu, "showFlux", tr("The flux through one edge"), {},
            [this] { showTab(view_, Panel::Flux); });
        menu.addSeparator();
        addOverlay(&ViewSettings::types, "types", tr("Left and right &types of triangle"),
                   Qt::Key_T);
        addOverlay(&ViewSettings::bipoints, "bipoints", tr("&Bipoints of triangles"), Qt::Key_B);
        addOverlay(&ViewSettings::path, "path", tr("A particle's pat&h on triangles"), Qt::Key_Y);
    }

private:
    QAction* add(QMenu& menu, const QString& name, const QString& text, const QKeySequence& keys,
                 const std::function<void()>& act) {
        QAction* action = newAction(this, name, text, keys);
        menu.addAction(action);
        connect(action, &QAction::triggered, this, act);
        return action;
    }

    /// Adds a switch for something that is drawn on the flat picture. Turning it on leaves the
    /// height surface.
    QAction* addSwitch(bool ViewSettings::*flag, QAction* action) {
        action->setCheckable(true);
        menu_.addAction(action);
        connect(action, &QAction::triggered, this, [this, flag](bool on) {
            ViewSettings settings = view_.settings();
            settings.*flag = on;
            settings.surface = settings.surface && !on;
            view_.replace(settings);
        });
        connect(&view_, &ViewModel::changed, action,
                [action, flag](const ViewSettings& now) { action->setChecked(now.*flag); });
        return action;
    }

    void enableWhile(bool (*condition)(const ViewSettings&), QAction* action) {
        action->setEnabled(condition(view_.settings()));
        connect(&view_, &ViewModel::changed, action,
                [=](const ViewSettings& now) { action->setEnabled(condition(now)); });
    }

    void addWalking() {
        QMenu& ways = *menu_.addMenu(tr("Inspect the nei&ghbour"));
        const auto addWay = [&](const char* name, const QString& text, Qt::Key key, Vec2 way) {
            const auto step = [this, way] {
                if (const FramePtr frame = simulation_.frame())
                    walk(view_, *frame->run(simulation_.selected()).grid, way);
            };
            enableWhile(isInspecting, add(ways, name, text, Qt::SHIFT | key, step));
        };
        addWay("inspect.left", tr("Neighbour to the &left"), Qt::Key_Left, {-1, 0});
        addWay("inspect.right", tr("Neighbour to the &right"), Qt::Key_Right, {1, 0});
        addWay("inspect.up", tr("Neighbour &above"), Qt::Key_Up, {0, 1});
        addWay("inspect.down", tr("Neighbour &below"), Qt::Key_Down, {0, -1});
        enableWhile(isInspecting, add(menu_, "inspect.stop", tr("&Stop inspecting"),
                                      Qt::SHIFT | Qt::Key_I, [this] { stopInspecting(view_); }));
    }

    void addSlowMotion(SlowMotion& motion) {
        addSwitch(&ViewSettings::slowMotion,
                  newAction(this, "slowMotion", tr("One step in slow &motion"), Qt::Key_M,
                            tr("Pause, and go through the phases of one step")));
        const auto isSlow = [](const ViewSettings& now) { return now.slowMotion; };
        enableWhile(isSlow, add(menu_, "phase.next", tr("Ne&xt phase"), Qt::Key_Period,
                                [&motion] { motion.next(); }));
        enableWhile(isSlow, add(menu_, "phase.previous", tr("Pre&vious phase"), Qt::Key_Comma,
                                [&motion] { motion.previous(); }));
    }

    void addOverlay(bool ViewSettings::*flag, const char* name, const QString& text, Qt::Key key) {
        QAction* action = addSwitch(flag, newAction(this, name, text, key));
        // An overlay that is on can still be turned off.
        connect(&simulation_, &Simulation::frameReady, action, [action](const Frame& frame) {
            action->setEnabled(frame.hasPaperLattice() || action->isChecked());
        });
    }

    QMenu& menu_;
    Simulation& simulation_;
    ViewModel& view_;
};

} // namespace

void addLatticeActions(QMenu& menu, Simulation& simulation, ViewModel& view, SlowMotion& motion) {
    new LatticeActions(menu, simulation, view, motion);
}

void inspectAt(ViewModel& view, Vec2 point) {
    ViewSettings settings = view.settings();
    settings.inspect = true;
    settings.inspected = point;
    if (settings.panel != Panel::Flux)
        settings.panel = Panel::Triangle;
    settings.surface = false;
    view.replace(settings);
}

void stopInspecting(ViewModel& view) {
    ViewSettings settings = view.settings();
    settings.inspect = settings.slowMotion = false;
    if (settings.panel == Panel::Triangle)
        settings.panel = Panel::Error;
    view.replace(settings);
}

} // namespace d2t4
