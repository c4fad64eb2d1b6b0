#include "ui/window/MainWindow.h"

#include "ui/document/DocumentController.h"
#include "ui/export/ExportMenu.h"
#include "ui/export/Exporter.h"
#include "ui/histories/ErrorPage.h"
#include "ui/histories/FluxPage.h"
#include "ui/histories/InstrumentPage.h"
#include "ui/inspector/InspectorPage.h"
#include "ui/inspector/ParticlePage.h"
#include "ui/lessons/GalleryDialog.h"
#include "ui/lessons/LessonMenu.h"
#include "ui/lessons/LessonPanel.h"
#include "ui/lessons/LinkHandler.h"
#include "ui/meshes/MeshPage.h"
#include "ui/meshes/ModesPage.h"
#include "ui/panels/CollisionMenu.h"
#include "ui/panels/SidePanel.h"
#include "ui/studies/ConvergencePage.h"
#include "ui/studies/MapPage.h"
#include "ui/style/Icons.h"
#include "ui/tabs/PlotTabs.h"
#include "ui/theory/SpectrumPage.h"
#include "ui/theory/TheoryPage.h"
#include "ui/view/FieldView.h"
#include "ui/view/Toolbox.h"
#include "ui/view/ViewActions.h"
#include "ui/view/ViewBar.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/FileDialogs.h"
#include "ui/window/HelpMenu.h"
#include "ui/window/Presentation.h"
#include "ui/window/PresentationBar.h"
#include "ui/window/SimulationAlerts.h"
#include "ui/window/StatusLine.h"
#include "ui/window/TransportBar.h"
#include "ui/window/WindowLayout.h"
#include "ui/window/Workspace.h"

#include <QDropEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QPushButton>
#include <QSettings>

namespace d2t4 {

namespace {

/// Accepts a drag or a drop if it holds a local file, and says whether it did.
bool acceptFile(QDropEvent& drop) {
    if (!drop.mimeData()->urls().value(0).isLocalFile())
        return false;
    drop.setDropAction(Qt::CopyAction); // After a move, the file manager would delete the file.
    drop.accept();
    return true;
}

} // namespace

MainWindow::MainWindow()
    : fieldView_(new FieldView(simulation_, view_)),
      viewActions_(new ViewActions(simulation_, view_, *fieldView_)),
      slowMotion_(simulation_, view_),
      tools_(new Toolbox(simulation_, view_, slowMotion_, *fieldView_)), plots_(makePlots()),
      transport_(new TransportBar(simulation_, view_)), banner_(new Banner(this)),
      documents_(new DocumentController(*this, simulation_, view_, *banner_)),
      lesson_(new LessonPanel(simulation_, view_, *documents_, *banner_)),
      presenting_(newPresentationSwitch(*this, [this](int way) { lesson_->presentNext(way); })) {
    auto* status = new StatusLine(simulation_);
    exporter_ = std::make_unique<Exporter>(simulation_, view_, *documents_, *banner_,
                                           *status->addMeter("exportMeter"));
    reportFailures(simulation_, *banner_);
    reportWarnings(simulation_, view_, *status, *banner_);
    setAcceptDrops(true);
    connect(&lesson_->links(), &LinkHandler::studyRequested, convergence_,
            &ConvergencePage::startStudy);
    connect(documents_, &DocumentController::documentChanged, tools_, [this] {
        if (!documents_->origin().text.empty())
            tools_->resetTool();
    });
    addToolBar(transport_);
    setStatusBar(status);
    setCentralWidget(makeCentre());
    connectPresentation();
    banner_->setArea([this](int height) { return messageAreaFor(height); });
    connect(fieldView_, &QOpenGLWidget::frameSwapped, this, [this] {
        if (banner_->isVisible())
            banner_->place();
    });
    connect(fieldView_, &FieldView::keyboardHintChanged, status,
            [status](const QString& hint) { status->showMessage(hint); });
    setContextMenuPolicy(Qt::NoContextMenu);
    makeMenus();
    fieldView_->setFocus();
}

MainWindow::~MainWindow() {
    // The parts refer to members, which would otherwise go first.
    exporter_.reset();
    delete takeCentralWidget();
    delete transport_;
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (mayClose_ || (!exporter_->isBusy() && !documents_->hasUnsavedWork()))
        return;
    const auto leave = [this] {
        documents_->confirmDiscard([this] {
            mayClose_ = true;
            callLater(this, [this] { close(); });
        });
    };
    if (exporter_->isBusy())
        banner_->showMessage(Banner::Kind::Question, tr("An export is still being written."),
                             {{"quitAnyway", tr("Cancel it and quit"), leave}});
    else
        leave();
    event->ignore();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    acceptFile(*event);
}

void MainWindow::dropEvent(QDropEvent* event) {
    if (!acceptFile(*event))
        return;
    if (const QList<QUrl> urls = event->mimeData()->urls(); urls.size() > 1)
        banner_->warn(tr("Drop one file at a time."));
    else
        documents_->open(toPath(urls.front().toLocalFile()));
}

PlotTabs* MainWindow::makePlots() {
    return new PlotTabs(
        simulation_, view_,
        {{Panel::Error, new ErrorPage(simulation_, view_)},
         {Panel::Spectrum, new SpectrumPage(simulation_, view_)},
         {Panel::Convergence, convergence_ = new ConvergencePage(simulation_, view_)},
         {Panel::Map, new MapPage(simulation_, view_)},
         {Panel::Equations, new TheoryPage(simulation_, view_)},
         {Panel::Probes, new InstrumentPage(Instrument::Probes, simulation_, view_)},
         {Panel::Profile, new InstrumentPage(Instrument::Profile, simulation_, view_)},
         {Panel::Triangle, new InspectorPage(simulation_, view_, slowMotion_)},
         {Panel::Mesh, new MeshPage(simulation_, view_)},
         {Panel::Modes, new ModesPage(simulation_)},
         {Panel::Particles, new ParticlePage(simulation_, view_)},
         {Panel::Flux, new FluxPage(simulation_, view_)}});
}

QWidget* MainWindow::makeCentre() {
    auto* picture = new QWidget;
    auto* viewBar = new ViewBar(view_, *viewActions_);
    connect(&simulation_, &Simulation::frameReady, viewBar, [this, viewBar](const Frame& frame) {
        const auto reason = frame.noReference ? frame.noReference : frame.run(RunId::B).noReference;
        viewBar->setNoReference(reason);
        viewBar->setHasTriangles(frame.hasTriangles());
        viewBar->setHasTone(frame.hasTone || frame.run(RunId::B).hasTone);
        viewActions_->setHasReference(!reason);
    });
    removeGaps(layOutColumn(picture, {viewBar, {tools_, 1}}, styleMargins));
    workspace_ = new Workspace(view_, {new SidePanel(simulation_), picture, plots_, lesson_});
    connect(plots_, &PlotTabs::enlargementToggled, workspace_, &Workspace::togglePlotsAlone);
    connect(plots_, &PlotTabs::copied, this, [this](int lines) {
        banner_->inform(lines > 0 ? tr("Copied %1 lines to the clipboard.").arg(lines)
                                  : tr("There is nothing to copy yet."));
    });
    return workspace_;
}

void MainWindow::connectPresentation() {
    auto* bar = new PresentationBar(simulation_, transport_->playAction(),
                                    {workspace_->sideAction(), workspace_->plotsAction()});
    workspace_->addHeader(bar);
    connect(presenting_, &QAction::toggled, this, [this, bar](bool on) {
        workspace_->setPresenting(on);
        bar->setVisible(on);
        if (on)
            bar->showHint(lesson_->isVisible() ? tr("Page Down goes on. Esc leaves.")
                                               : tr("Esc leaves."));
    });
}

QRect MainWindow::messageAreaFor(int height) const {
    const auto placeOf = [this](const QWidget& widget) {
        return QRect(widget.mapTo(this, QPoint()), widget.size());
    };
    double lowestTitle = 0;
    for (const RenderState* run : fieldView_->renderState().runs())
        for (const Pane& pane : run->layout.panes())
            lowestTitle = std::max(lowestTitle, pane.title.bottom());
    if (fieldView_->isVisible() && lowestTitle < fieldView_->height() - height)
        return placeOf(*fieldView_);
    return placeOf(plots_->isVisible() ? *plots_ : *centralWidget());
}

void MainWindow::makeMenus() {
    fileMenu_ = named(menuBar()->addMenu(tr("&File")), "file");
    documents_->addTo(*fileMenu_);
    QAction* gallery =
        newAction(this, "gallery", tr("&Gallery of experiments…"), Qt::CTRL | Qt::Key_G,
                  tr("Ready experiments: slits, lenses, fins and more"));
    gallery->setIcon(iconOf(Icon::Gallery));
    gallery->setIconText(tr("Gallery"));
    connect(gallery, &QAction::triggered, this, &MainWindow::openGallery);
    fileMenu_->insertAction(fileMenu_->actions().at(1), gallery);
    auto* exports = new ExportMenu(*this, simulation_, view_, *exporter_, *plots_, *banner_);
    fileMenu_->addSeparator();
    fileMenu_->addMenu(exports);
    fileMenu_->addSeparator();
    addEntry(*fileMenu_, "quit", tr("&Quit"), Qt::CTRL | Qt::Key_Q, [this] { close(); });
    menuBar()->addMenu(transport_->editMenu());
    menuBar()->addMenu(transport_->menu());
    transport_->menu()->addSeparator();
    transport_->menu()->addMenu(new CollisionMenu(simulation_, this));
    menuBar()->addMenu(tools_->menu());
    menuBar()->addMenu(viewActions_->menu());
    menuBar()->addMenu(&lesson_->menu());
    makeWindowMenu();
    menuBar()->addMenu(newHelpMenu(*this));

    transport_->addActions({gallery, exports->menuAction()});
    for (QAction* action : {gallery, exports->menuAction()})
        transport_->widgetForAction(action)->setFocusPolicy(Qt::TabFocus);
    static_cast<QToolButton*>(transport_->widgetForAction(exports->menuAction()))
        ->setPopupMode(QToolButton::InstantPopup);
}

void MainWindow::openGallery() {
    if (gallery_ == nullptr) {
        gallery_ = new GalleryDialog(this);
        connect(gallery_, &GalleryDialog::chosen, documents_, &DocumentController::openLesson);
    }
    gallery_->open();
}

void MainWindow::inviteOnce() {
    auto* course = named(new QPushButton(tr("Take the course")), "invitation.course");
    auto* gallery = named(new QPushButton(tr("See the gallery")), "invitation.gallery");
    auto* close = named(newCloseButton(tr("Dismiss the invitation")), "invitation.close");
    auto* invitation = named(new QWidget, "invitation");
    layOutRow(invitation, {new QLabel(tr("New to lattice Boltzmann?")), course, gallery, close},
              styleMargins)
        ->setContentsMargins({});
    invitation->hide();
    statusBar()->addPermanentWidget(invitation); // There it covers nothing.
    for (QAbstractButton* button : invitation->findChildren<QAbstractButton*>())
        connect(button, &QAbstractButton::clicked, invitation, &QWidget::hide);
    connect(course, &QPushButton::clicked, this, [this] { continueCourse(*documents_); });
    connect(gallery, &QPushButton::clicked, this, &MainWindow::openGallery);
    connect(documents_, &DocumentController::documentChanged, invitation, [this, invitation] {
        if (!documents_->origin().text.empty()) // The user has found a lesson or the gallery.
            invitation->hide();
    });
    if (QSettings settings; !settings.value("invited").toBool()) {
        settings.setValue("invited", true);
        invitation->show();
    }
}

void MainWindow::makeWindowMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Window"));
    menu->addAction(presenting_);
    // While the plots are hidden, the first press only brings them back.
    addEntry(*menu, "nextPlot", tr("&Next plot"), Qt::CTRL | Qt::Key_Tab, [this] {
        plots_->isVisible() ? plots_->selectAdjacentTab(1) : workspace_->plotsAction()->trigger();
    });
    addEntry(*menu, "previousPlot", tr("Pre&vious plot"), Qt::CTRL | Qt::SHIFT | Qt::Key_Tab,
             [this] { plots_->selectAdjacentTab(-1); });
    menu->addSeparator();
    workspace_->addTo(*menu);
    menu->addSeparator();
    keepWindowLayout(*this, workspace_->splitter(), *menu, [this] {
        view_.set(&ViewSettings::plotPlace, PlotPlace::Below);
        view_.set(&ViewSettings::sidePanel, true);
    });
}

} // namespace d2t4
