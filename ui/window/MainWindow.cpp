#include "ui/window/MainWindow.h"

#include "ui/inspector/InspectorPage.h"
#include "ui/lessons/LessonPanel.h"
#include "ui/panels/SidePanel.h"
#include "ui/panels/ViewActions.h"
#include "ui/panels/ViewBar.h"
#include "ui/plots/ConvergencePage.h"
#include "ui/plots/ErrorPage.h"
#include "ui/plots/InstrumentPage.h"
#include "ui/plots/MapPage.h"
#include "ui/plots/PlotTabs.h"
#include "ui/plots/SpectrumPage.h"
#include "ui/plots/TheoryPage.h"
#include "ui/style/Actions.h"
#include "ui/view/FieldView.h"
#include "ui/view/Toolbox.h"
#include "ui/window/Alerts.h"
#include "ui/window/Arrangement.h"
#include "ui/window/Banner.h"
#include "ui/window/Documents.h"
#include "ui/window/Doorkeeper.h"
#include "ui/window/ExportMenu.h"
#include "ui/window/Exporter.h"
#include "ui/window/HelpMenu.h"
#include "ui/window/Presentation.h"
#include "ui/window/StatusLine.h"
#include "ui/window/TransportBar.h"

#include <QBoxLayout>
#include <QMenuBar>
#include <QSplitter>
#include <QToolButton>

namespace d2t4 {

namespace {

PlotTabs* makePlots(Simulation& simulation, ViewModel& view) {
    return new PlotTabs(
        simulation, view,
        {{Panel::Error, new ErrorPage(simulation, view)},
         {Panel::Spectrum, new SpectrumPage(simulation, view)},
         {Panel::Convergence, new ConvergencePage(simulation, view)},
         {Panel::Map, new MapPage(simulation, view)},
         {Panel::Equations, new TheoryPage(simulation, view)},
         {Panel::Probes, new InstrumentPage(Instrument::Probes, simulation, view)},
         {Panel::Profile, new InstrumentPage(Instrument::Profile, simulation, view)},
         {Panel::Triangle, new InspectorPage(simulation, view)}});
}

} // namespace

MainWindow::MainWindow()
    : picture_(new FieldView(simulation_, view_)), viewActions_(new ViewActions(view_, *picture_)),
      tools_(new Toolbox(simulation_, view_, *picture_)), plots_(makePlots(simulation_, view_)),
      transport_(new TransportBar(simulation_, view_)), banner_(new Banner(picture_)),
      documents_(new Documents(*this, simulation_, view_, *banner_)),
      lesson_(new LessonPanel(simulation_, view_, *documents_, *banner_)),
      presentation_(new Presentation(*this)) {
    auto* status = new StatusLine(simulation_);
    exporter_ = std::make_unique<Exporter>(simulation_, view_, *documents_, *banner_,
                                           *status->addMeter("exportMeter"));
    new Alerts(simulation_, *banner_);
    new Doorkeeper(*this, *documents_, *exporter_, *banner_);
    addToolBar(transport_);
    setStatusBar(status);
    setCentralWidget(makeCentre());
    setContextMenuPolicy(Qt::NoContextMenu);
    makeMenus();
    picture_->setFocus();
}

MainWindow::~MainWindow() {
    // The parts refer to members, which would otherwise go first.
    exporter_.reset();
    delete takeCentralWidget();
    delete transport_;
}

QWidget* MainWindow::makeCentre() {
    auto* upper = new QWidget;
    auto* upperRow = new QHBoxLayout(upper);
    upperRow->setContentsMargins({});
    upperRow->setSpacing(0);
    auto* column = new QVBoxLayout;
    upperRow->addLayout(column, 1);
    auto* viewBar = new ViewBar(view_, *viewActions_);
    connect(&simulation_, &Simulation::frameReady, viewBar, [this, viewBar](const Frame& frame) {
        viewBar->setNoReference(frame.noReference);
        viewActions_->setHasReference(!frame.noReference);
    });
    column->addWidget(viewBar);
    column->addWidget(tools_, 1);
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setObjectName("splitter");
    splitter->addWidget(upper);
    splitter->addWidget(plots_);
    splitter->setCollapsible(0, false);

    auto* centre = new QWidget;
    auto* row = new QHBoxLayout(centre);
    row->setContentsMargins({});
    row->setSpacing(0);
    auto* side = new SidePanel(simulation_);
    row->addWidget(side);
    row->addWidget(splitter, 1);
    row->addWidget(lesson_);

    // In large type the plots need the width below the sliders too.
    connect(presentation_->action(), &QAction::toggled, side,
            [=](bool on) { (on ? upperRow : row)->insertWidget(0, side); });
    plots_->addInPlaceOfTabs(presentation_->hint());
    return centre;
}

void MainWindow::makeMenus() {
    QMenu* file = menuBar()->addMenu(tr("&File"));
    file->setObjectName("file");
    documents_->addTo(*file);
    auto* exports = new ExportMenu(*this, simulation_, *exporter_, *plots_);
    file->addSeparator();
    file->addMenu(exports);
    file->addSeparator();
    QAction* quit = newAction(this, "quit", tr("&Quit"), Qt::CTRL | Qt::Key_Q);
    connect(quit, &QAction::triggered, this, &QWidget::close);
    file->addAction(quit);
    menuBar()->addMenu(transport_->editMenu());
    menuBar()->addMenu(transport_->menu());
    menuBar()->addMenu(tools_->menu());
    menuBar()->addMenu(viewActions_->menu());
    menuBar()->addMenu(lesson_->menu());
    makeWindowMenu();
    menuBar()->addMenu(new HelpMenu(*this));

    transport_->addActions({exports->screenshot(), exports->menuAction()});
    static_cast<QToolButton*>(transport_->widgetForAction(exports->menuAction()))
        ->setPopupMode(QToolButton::InstantPopup);
}

void MainWindow::makeWindowMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Window"));
    QAction* next = newAction(this, "nextPlot", tr("&Next plot"), Qt::CTRL | Qt::Key_Tab);
    QAction* previous =
        newAction(this, "previousPlot", tr("Pre&vious plot"), Qt::CTRL | Qt::SHIFT | Qt::Key_Tab);
    connect(next, &QAction::triggered, this, [this] { plots_->turn(1); });
    connect(previous, &QAction::triggered, this, [this] { plots_->turn(-1); });
    menu->addActions({presentation_->action(), next, previous});
    menu->addSeparator();
    (new Arrangement(*this, *findChild<QSplitter*>("splitter")))->addTo(*menu);
}

} // namespace d2t4
