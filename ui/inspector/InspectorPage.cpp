#include "ui/inspector/InspectorPage.h"

#include "ui/document/SlowMotion.h"
#include "ui/inspector/CellDiagram.h"
#include "ui/inspector/WorksheetView.h"
#include "ui/style/Captions.h"
#include "ui/style/Icons.h"
#include "ui/view/LatticeActions.h"
#include "ui/view/ViewBindings.h"
#include "ui/widgets/Builders.h"
#include "ui/worker/Simulation.h"

#include <QPushButton>

namespace d2t4 {

namespace {

QToolButton* iconButton(const QString& name, Icon icon, const QString& text, const QString& tip) {
    QToolButton* button = textButton(name, text, tip);
    button->setIcon(iconOf(icon));
    button->setIconSize({18, 18});
    button->setAccessibleName(text);
    button->setAutoRaise(true);
    return button;
}

/// The five phases in a row, with previous, next and auto-play.
QWidget* makePhaseBar(SlowMotion& motion) {
    auto* phases = new SegmentedControl("phase");
    phases->setAccessibleName(QObject::tr("Phase of the step"));
    const auto add = [phases](Phase phase, const char* name, const QString& label,
                              const QString& tip) {
        phases->add(static_cast<int>(phase), name, label, tip);
    };
    add(Phase::Incoming, "incoming", QObject::tr("In"), QObject::tr("The incoming populations"));
    add(Phase::Moments, "moments", QObject::tr("Moments"), QObject::tr("Their sums: ρ, J and e"));
    add(Phase::Relaxation, "relaxation", QObject::tr("Relax"),
        QObject::tr("Relaxation towards equilibrium"));
    add(Phase::Outgoing, "outgoing", QObject::tr("Out"), QObject::tr("The outgoing populations"));
    add(Phase::Swap, "swap", QObject::tr("Swap"),
        QObject::tr("Streaming: the swap across each edge"));
    auto* previous = iconButton("phase.previous.button", Icon::Previous,
                                QObject::tr("Previous phase"), QObject::tr("Previous phase (,)"));
    auto* next = iconButton("phase.next.button", Icon::Next, QObject::tr("Next"),
                            QObject::tr("Next phase (.). After the swap, the run takes the step"));
    next->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    next->setAutoRaise(false);
    auto* play = iconButton("phase.auto.button", Icon::Play, QObject::tr("Auto-play"),
                            QObject::tr("Go through the phases automatically"));
    play->setCheckable(true);

    QWidget* bar = rowWidget({previous, phases, next, play, BoxItem::stretch()}, {}, 3);

    QObject::connect(previous, &QToolButton::clicked, &motion, &SlowMotion::previous);
    QObject::connect(next, &QToolButton::clicked, &motion, &SlowMotion::next);
    QObject::connect(play, &QToolButton::clicked, &motion, &SlowMotion::setAutomatic);
    QObject::connect(phases, &SegmentedControl::chosen, &motion,
                     [&motion](int id) { motion.enter(static_cast<Phase>(id)); });
    QObject::connect(&motion, &SlowMotion::changed, bar, [&motion, phases, play] {
        phases->setCurrent(static_cast<int>(motion.phasePosition().phase));
        play->setChecked(motion.isAutomatic());
        play->setIcon(iconOf(motion.isAutomatic() ? Icon::Pause : Icon::Play));
    });
    return bar;
}

} // namespace

InspectorPage::InspectorPage(Simulation& simulation, ViewModel& view, SlowMotion& motion)
    : PlotPage(simulation, "triangle", tr("Triangle")), view_(view), motion_(motion),
      diagram_(new QWidget), phases_(makePhaseBar(motion_)),
      startSlowMotion_(new QPushButton(iconOf(Icon::Hourglass), tr("One step in slow motion"))),
      main_(new WorksheetView("triangle.main")), extra_(new WorksheetView("triangle.extra")) {
    addTableCopyActions("triangle", [this] {
        return TextTable(main_->sheet().rows.begin(), main_->sheet().rows.end());
    });
    for (QWidget* part :
         std::initializer_list<QWidget*>{diagram_, phases_, startSlowMotion_, main_, extra_})
        part->setParent(this);
    named(startSlowMotion_, "slowMotion.start",
          tr("Pause, and go through the phases of one step (M)"));
    connect(startSlowMotion_, &QPushButton::clicked, this,
            [this] { view_.set(&ViewSettings::slowMotion, true); });
    named(diagram_, "diagram",
          tr("An arrow points the way its population travels. It is broad if that is large, and "
             "hollow if it is negative"),
          tr("Diagram of the cell and its neighbours"));
    onEvent(*diagram_, QEvent::Paint, [this] {
        if (inspected_)
            paintCellDiagram(*diagram_, *inspected_, motion_.phasePosition());
    });
    addSwitches();
    setAvailable(false);
    connect(&view, &ViewModel::changed, this,
            [this](const ViewSettings& now) { setAvailable(now.inspect || now.slowMotion); });
    // The numbers are cheap to set, and must be those of the picture above them.
    connect(&simulation, &Simulation::frameReady, this, [this](const Frame& frame) {
        followLattice(frame);
        if (isVisible())
            flush();
    });
    connect(&motion_, &SlowMotion::moved, this, [this] { diagram_->update(); });
    connect(&motion_, &SlowMotion::changed, this, [this] {
        arrange();
        flush();
    });
    // The bar knows its new size only once the font has reached its buttons.
    onEvent(*this, QEvent::FontChange, [this] {
        QMetaObject::invokeMethod(this, &InspectorPage::arrange, Qt::QueuedConnection);
    });
}

void InspectorPage::addSwitches() {
    const auto add = [this](bool ViewSettings::*flag, const QString& name, Icon icon,
                            const QString& text, const QString& tip) {
        QToolButton* button =
            bindToFlag(iconButton(name + ".button", icon, text, tip), view_, flag);
        addControls({button});
        return button;
    };
    add(&ViewSettings::slowMotion, "slowMotion", Icon::Hourglass, tr("Slow motion"),
        tr("Slow motion on or off (M)"));
    forTriangles_ = {add(&ViewSettings::types, "types", Icon::Types, tr("Types"),
                         tr("Mark left and right triangles (T)")),
                     add(&ViewSettings::bipoints, "bipoints", Icon::Bipoint, tr("Bipoints"),
                         tr("Outline the bipoints: the pairs that repeat (B)")),
                     add(&ViewSettings::path, "path", Icon::Path, tr("Path"),
                         tr("Follow a particle from this triangle, as straight as it can go (Y)"))};
    auto* close = iconButton("inspect.stop.button", Icon::Close, tr("Stop inspecting"),
                             tr("Stop inspecting (Shift+I)"));
    connect(close, &QToolButton::clicked, this, [this] { stopInspecting(view_); });
    addControls({close});
    controls()->layout()->setSpacing(2);
}

void InspectorPage::followLattice(const Frame& frame) {
    const std::array titles{tr("Triangle"), tr("Square"), tr("Hexagon")};
    const int lattice = static_cast<int>(frame.run(simulation().selected()).equation.lattice);
    for (QToolButton* button : std::as_const(forTriangles_))
        button->setVisible(frame.hasPaperLattice() || button->isChecked());
    if (windowTitle() == titles[lattice])
        return;
    setWindowTitle(titles[lattice]);
    lattice_ = static_cast<Lattice>(lattice);
    arrange();
}

void InspectorPage::refresh(const Frame& frame) {
    const RunFrame& run = frame.run(simulation().selected());
    const FieldSnapshot& snapshot = *run.snapshot;
    const auto& seen = inspected_ = snapshot.populations.inspected;
    diagram_->update();
    if (!seen) {
        // Until the first answer comes, there is nothing to complain of.
        main_->display(snapshot.request.populations.inspected
                           ? Worksheet{Worksheet::Kind::Numbers,
                                       tr("There is no cell here"),
                                       {},
                                       tr("Click one in the picture, outside any wall.")}
                           : Worksheet{});
        extra_->display({});
        return;
    }
    Worksheet moments = momentsSheet(*seen, run.equation.parameters, run.grid->side());
    if (frame.second)
        moments.heading.prepend(labelOf(run.id) + ": ");
    const bool slow = motion_.isOn();
    main_->display(slow ? phaseSheet(*seen, run.equation.parameters, motion_.phasePosition().phase,
                                     run.ownStep)
                        : moments);
    extra_->display(slow ? moments : populationsSheet(*seen, run.ownStep));
}

/// Places the parts without a QLayout, because the diagram's width follows the page's height.
void InspectorPage::arrange() {
    const int line = fontMetrics().height();
    const int gap = line / 2;
    const int bar = phases_->sizeHint().height();
    const int least = phases_->sizeHint().width() + 2 * gap;
    const int diagram = std::max(0, std::min({qRound(cellDiagramAspect * height()),
                                              width() * 9 / 20, width() - least - gap}));
    diagram_->setGeometry(gap, 0, diagram, height());

    QRect rest = rect().adjusted(diagram + 2 * gap, gap, -gap, -gap / 2);
    phases_->setVisible(motion_.isOn());
    phases_->setGeometry(rest.left(), rest.top(), rest.width(), bar);
    startSlowMotion_->setVisible(!motion_.isOn());
    startSlowMotion_->setGeometry(rest.left(), rest.top(),
                                  startSlowMotion_->sizeHint().width() + line, bar);
    rest.setTop(rest.top() + bar + gap);
    const auto columns = static_cast<int>(edgeNormals(lattice_).size()) + 1;
    const bool beside = rest.width() >= (14 + 7 * columns) * line;
    const bool below = !beside && rest.height() >= 17 * line;
    extra_->setVisible(beside || below);
    QRect first = rest;
    if (beside) {
        first.setWidth(std::min(30 * line, rest.width() / 2));
        rest.setLeft(first.right() + line);
    } else if (below) {
        first.setHeight(rest.height() * 11 / 20);
        rest.setTop(first.bottom() + gap);
    }
    main_->setGeometry(first);
    extra_->setGeometry(rest);
}

} // namespace d2t4
