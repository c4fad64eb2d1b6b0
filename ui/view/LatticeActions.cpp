#include "ui/view/LatticeActions.h"

#include "core/settings/DomainShape.h"
#include "ui/document/SlowMotion.h"
#include "ui/document/ViewModel.h"
#include "ui/widgets/Actions.h"
#include "ui/worker/Simulation.h"

#include <QCoreApplication>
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

struct LatticeMenu {
    Q_DECLARE_TR_FUNCTIONS(d2t4::LatticeMenu)

public:
    QMenu& menu;
    Simulation& simulation;
    ViewModel& view;

    QAction* add(const QString& name, const QString& text, const QKeySequence& keys,
                 const QString& tip = {}) const {
        QAction* action = newAction(&menu, name, text, keys, tip);
        menu.addAction(action);
        return action;
    }

    void bind(bool ViewSettings::*flag, QAction* action) const {
        action->setCheckable(true);
        QObject::connect(action, &QAction::triggered, &view, [&model = view, flag](bool on) {
            ViewSettings settings = model.settings();
            settings.*flag = on;
            settings.surface = settings.surface && !on; // They are drawn on the flat picture.
            model.replace(settings);
        });
        QObject::connect(
            &view, &ViewModel::changed, action,
            [action, flag](const ViewSettings& now) { action->setChecked(now.*flag); });
    }

    void needs(QAction* action, bool (*condition)(const ViewSettings&)) const {
        action->setEnabled(condition(view.settings()));
        QObject::connect(
            &view, &ViewModel::changed, action,
            [action, condition](const ViewSettings& now) { action->setEnabled(condition(now)); });
    }

    /// The point that is inspected at first suits the paper's domains, and a mesh may lie anywhere.
    void keepInspectedInside() const {
        QObject::connect(
            &simulation, &Simulation::frameReady, &menu,
            [&model = view, &source = simulation](const Frame& frame) {
                const ViewSettings& now = model.settings();
                const CellGrid& grid = *frame.run(source.selected()).grid;
                if (!(now.inspect || now.slowMotion) || !isMeshed(grid.domain()) ||
                    !source.isCurrent() || grid.cellAt(now.inspected))
                    return;
                const auto cell =
                    grid.cellAt(DomainShape(frame.experiment->settings).innermostPoint());
                model.set(&ViewSettings::inspected, grid.pointInside(cell.value_or(CellId())));
            });
    }

    void addWalking() const {
        const auto inspecting = [](const ViewSettings& now) {
            return now.inspect || now.slowMotion;
        };
        const LatticeMenu inner{*menu.addMenu(tr("Inspect the nei&ghbour")), simulation, view};
        const auto addWay = [&](const char* name, const QString& text, Qt::Key key, Vec2 way) {
            QAction* action = inner.add(name, text, Qt::SHIFT | key);
            needs(action, inspecting);
            QObject::connect(action, &QAction::triggered, &view,
                             [&model = view, &source = simulation, way] {
                                 if (source.frame())
                                     walk(model, *source.frame()->run(source.selected()).grid, way);
                             });
        };
        addWay("inspect.left", tr("Neighbour to the &left"), Qt::Key_Left, {-1, 0});
        addWay("inspect.right", tr("Neighbour to the &right"), Qt::Key_Right, {1, 0});
        addWay("inspect.up", tr("Neighbour &above"), Qt::Key_Up, {0, 1});
        addWay("inspect.down", tr("Neighbour &below"), Qt::Key_Down, {0, -1});
        QAction* stop = add("inspect.stop", tr("&Stop inspecting"), Qt::SHIFT | Qt::Key_I);
        needs(stop, inspecting);
        QObject::connect(stop, &QAction::triggered, &view,
                         [&model = view] { stopInspecting(model); });
    }

    void addSlowMotion(SlowMotion& motion) const {
        bind(&ViewSettings::slowMotion, add("slowMotion", tr("One step in slow &motion"), Qt::Key_M,
                                            tr("Pause, and go through the phases of one step")));
        QAction* next = add("phase.next", tr("Ne&xt phase"), Qt::Key_Period);
        QAction* previous = add("phase.previous", tr("Pre&vious phase"), Qt::Key_Comma);
        QObject::connect(next, &QAction::triggered, &motion, &SlowMotion::next);
        QObject::connect(previous, &QAction::triggered, &motion, &SlowMotion::previous);
        for (QAction* action : {next, previous})
            needs(action, [](const ViewSettings& now) { return now.slowMotion; });
    }

    void addOverlays() const {
        const auto addOverlay = [this](bool ViewSettings::*flag, QAction* action) {
            bind(flag, action);
            // One that is on can still be turned off.
            QObject::connect(&simulation, &Simulation::frameReady, action,
                             [action](const Frame& frame) {
                                 action->setEnabled(frame.hasPaperLattice() || action->isChecked());
                             });
        };
        addOverlay(&ViewSettings::types,
                   add("types", tr("Left and right &types of triangle"), Qt::Key_T));
        addOverlay(&ViewSettings::bipoints,
                   add("bipoints", tr("&Bipoints of triangles"), Qt::Key_B));
        addOverlay(&ViewSettings::path,
                   add("path", tr("A particle's pat&h on triangles"), Qt::Key_Y));
    }

    void addTab(Panel panel, QAction* action) const {
        QObject::connect(action, &QAction::triggered, &view, [&model = view, panel] {
            ViewSettings settings = model.settings();
            settings.panel = panel;
            settings.inspect = settings.inspect || panel == Panel::Flux;
            if (settings.plotPlace == PlotPlace::Hidden)
                settings.plotPlace = PlotPlace::Below;
            model.replace(settings);
        });
    }
};

} // namespace

void addLatticeActions(QMenu& menu, Simulation& simulation, ViewModel& view, SlowMotion& motion) {
    const LatticeMenu lattice{menu, simulation, view};
    lattice.keepInspectedInside();
    lattice.addWalking();
    menu.addSeparator();
    lattice.addSlowMotion(motion);
    lattice.addTab(Panel::Particles,
                   lattice.add("showParticles", LatticeMenu::tr("Particles that hop"), {}));
    lattice.addTab(Panel::Flux,
                   lattice.add("showFlux", LatticeMenu::tr("The flux through one edge"), {}));
    menu.addSeparator();
    lattice.addOverlays();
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
