#include "ui/tabs/PlotPage.h"

#include "ui/widgets/Actions.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/worker/Simulation.h"

#include <QClipboard>
#include <QGuiApplication>

namespace d2t4 {

PlotPage::PlotPage(Simulation& simulation, const QString& name, const QString& title)
    : simulation_(simulation), controls_(new QWidget) {
    setObjectName(name);
    setWindowTitle(title);
    setAutoFillBackground(true);
    setBackgroundRole(QPalette::Base);
    layOutRow(controls_, {BoxItem::stretch()});
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, [this] {
        if (isVisible()) // The page may have been hidden since the timer was started.
            flush();
    });
    connect(&simulation, &Simulation::frameReady, this, &PlotPage::scheduleRefresh);
}

void PlotPage::addControls(std::initializer_list<QWidget*> controls) {
    for (QWidget* control : controls)
        controls_->layout()->addWidget(control);
}

void PlotPage::addRegularLatticeNote() {
    QLabel* note =
        named(noteLabel(tr("Of the regular lattice, not this mesh")), objectName() + ".note");
    note->setWordWrap(false);
    note->setToolTip(tr("This analysis needs cells that repeat. It is that of the regular lattice "
                        "with this mesh's Δx."));
    note->hide();
    addControls({note});
    connect(&simulation_, &Simulation::frameReady, note,
            [note](const Frame& frame) { note->setVisible(!cellsRepeat(*frame.grid)); });
}

QAction* PlotPage::addCopyAction(const QString& name, const QString& label,
                                 std::function<QString()> text) {
    QAction* action = newAction(this, name, label);
    connect(action, &QAction::triggered, this, [this, text = std::move(text)] {
        flush();
        const QString copy = text();
        if (!copy.isEmpty())
            QGuiApplication::clipboard()->setText(copy);
        Q_EMIT copied(static_cast<int>(copy.count('\n')));
    });
    addAction(action);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    return action;
}

void PlotPage::addTableCopyActions(const QString& name, const std::function<TextTable()>& table) {
    addCopyAction(name + ".latex", tr("Copy the table as LaTeX"),
                  [table] { return table().isEmpty() ? QString() : tableToLatex(table()); });
    addCopyAction(name + ".csv", tr("Copy the table as CSV"),
                  [table] { return tableToCsv(table()); });
}

void PlotPage::setAvailable(bool available) {
    if (std::exchange(available_, available) != available)
        Q_EMIT availabilityChanged();
}

void PlotPage::scheduleRefresh() {
    const FramePtr& frame = simulation_.frame();
    if (!frame || !isVisible())
        return;
    // A curve of thousands of points is dear to draw, and changes little from frame to frame.
    const bool tooSoon =
        frame->playing && (frame->history->samples().size() > 500 || frame->openCells > 100'000);
    const int wait = (tooSoon ? 350 : 45) - qRound(1000 * std::min(1.0, sinceRefresh_.seconds()));
    // Each repaint composes the whole window, so a hurried plot shares that of the next frame.
    if (tooSoon && wait <= 0)
        flush();
    else if (tooSoon)
        timer_.start(wait + 250);
    else if (!timer_.isActive() || timer_.remainingTime() > std::max(0, wait))
        timer_.start(std::max(0, wait)); // Were it always restarted, quick frames would starve it.
}

void PlotPage::flush() {
    timer_.stop();
    sinceRefresh_.restart();
    if (const FramePtr frame = simulation_.frame())
        refresh(*frame);
}

} // namespace d2t4
