#include "ui/inspector/InspectorPage.h"

#include "ui/document/SlowMotion.h"
#include "ui/document/ViewModel.h"
#include "ui/inspector/CellDiagram.h"
#include "ui/inspector/PhaseBar.h"
#include "ui/inspector/WorksheetView.h"
#include "ui/style/Captions.h"
#include "ui/style/Icons.h"
#include "ui/view/LatticeActions.h"
#include "ui/worker/Simulation.h"

#include <QEvent>
#include <QLayout>
#include <QPushButton>
#include <QToolButton>

namespace d2t4 {

InspectorPage::InspectorPage(Simulation& simulation, ViewModel& view, SlowMotion& motion)
    : PlotPage(simulation, "triangle", tr("Triangle")), view_(view), motion_(motion),
      diagram_(new CellDiagram), phases_(new PhaseBar(motion_)),
      startSlowMotion_(new QPushButton(iconOf(Icon::Hourglass), tr("One step in slow motion"))),
      main_(new WorksheetView("triangle.main")), extra_(new WorksheetView("triangle.extra")) {
    addTableCopyActions("triangle", [this] {
        return TextTable(main_->sheet().rows.begin(), main_->sheet().rows.end());
    });
    for (QWidget* part :
         std::initializer_list<QWidget*>{diagram_, phases_, startSlowMotion_, main_, extra_})
        part->setParent(this);
    startSlowMotion_->setObjectName("slowMotion.start");
    startSlowMotion_->setToolTip(tr("Pause, and go through the phases of one step (M)"));
    connect(startSlowMotion_, &QPushButton::clicked, this,
            [this] { view_.set(&ViewSettings::slowMotion, true); });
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
    connect(&motion_, &SlowMotion::moved, this,
            [this] { diagram_->setPhasePosition(motion_.phasePosition()); });
    connect(&motion_, &SlowMotion::changed, this, [this] {
        arrange();
        flush();
    });
}

void InspectorPage::addSwitches() {
    addSwitch(&ViewSettings::slowMotion,
              iconButton("slowMotion.button", Icon::Hourglass, tr("Slow motion"),
                         tr("Slow motion on or off (M)")));
    forTriangles_ << addSwitch(&ViewSettings::types,
                               iconButton("types.button", Icon::Types, tr("Types"),
                                          tr("Mark left and right triangles (T)")));
    forTriangles_ << addSwitch(&ViewSettings::bipoints,
                               iconButton("bipoints.button", Icon::Bipoint, tr("Bipoints"),
                                          tr("Outline the bipoints: the pairs that repeat (B)")));
    forTriangles_ << addSwitch(
        &ViewSettings::path,
        iconButton("path.button", Icon::Path, tr("Path"),
                   tr("Follow a particle from this triangle, as straight as it can go (Y)")));
    auto* close = iconButton("inspect.stop.button", Icon::Close, tr("Stop inspecting"),
                             tr("Stop inspecting (Shift+I)"));
    connect(close, &QToolButton::clicked, this, [this] { stopInspecting(view_); });
    addControl(close);
    controls()->layout()->setSpacing(2);
}

QToolButton* InspectorPage::addSwitch(bool ViewSettings::*flag, QToolButton* button) {
    button->setCheckable(true);
    connect(button, &QToolButton::clicked, this, [this, flag](bool on) { view_.set(flag, on); });
    connect(&view_, &ViewModel::changed, button,
            [button, flag](const ViewSettings& now) { button->setChecked(now.*flag); });
    addControl(button);
    return button;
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
    const auto& seen = snapshot.populations.inspected;
    diagram_->display(seen);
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
    const int snapshot = std::max(0, std::min({qRound(CellDiagram::aspect * height()),
                                               width() * 9 / 20, width() - least - gap}));
    diagram_->setGeometry(gap, 0, snapshot, height());

    QRect rest = rect().adjusted(snapshot + 2 * gap, gap, -gap, -gap / 2);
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

void InspectorPage::resizeEvent(QResizeEvent*) {
    arrange();
}

void InspectorPage::changeEvent(QEvent* event) {
    // The bar knows its new size only once the font has reached its buttons.
    if (event->type() == QEvent::FontChange)
        QMetaObject::invokeMethod(this, &InspectorPage::arrange, Qt::QueuedConnection);
    PlotPage::changeEvent(event);
}

} // namespace d2t4
