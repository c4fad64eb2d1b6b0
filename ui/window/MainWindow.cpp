#include "ui/window/MainWindow.h"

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
#include "ui/window/Banner.h"
#include "ui/window/Documents.h"
#include "ui/window/ExportMenu.h"
#include "ui/window/Exporter.h"
#include "ui/window/StatusLine.h"
#include "ui/window/TransportBar.h"

#include <QBoxLayout>
#include <QMenuBar>
#include <QScreen>
#include <QSplitter>
#include <QToolButton>

namespace d2t4 {

MainWindow::MainWindow()
    : picture_(new FieldView(simulation_, view_)), viewActions_(new ViewActions(view_, *picture_)),
      tools_(new Toolbox(simulation_, *picture_)), plots_(new PlotTabs),
      transport_(new TransportBar(simulation_, view_)), banner_(new Banner(picture_)),
      documents_(new Documents(*this, simulation_, view_, *banner_)) {
    auto* status = new StatusLine(simulation_);
    exporter_ =
        std::make_unique<Exporter>(simulation_, view_, *banner_, *status->addMeter("exportMeter"));
    new Alerts(simulation_, *banner_);
    plots_->add(new ErrorPage(simulation_, view_));
    plots_->add(new SpectrumPage(simulation_));
    plots_->add(new ConvergencePage(simulation_));
    plots_->add(new MapPage(simulation_));
    plots_->add(new TheoryPage(simulation_));
    plots_->add(new InstrumentPage(Instrument::Probes, simulation_, view_));
    plots_->add(new InstrumentPage(Instrument::Profile, simulation_, view_));
    addToolBar(transport_);
    setStatusBar(status);
    setCentralWidget(makeCentre());
    setContextMenuPolicy(Qt::NoContextMenu);
    makeMenus();
    resize(QSize(1320, 820).boundedTo(screen()->availableSize() - QSize(0, 30)));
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
    auto* column = new QVBoxLayout(upper);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(new ViewBar(view_, *viewActions_));
    column->addWidget(tools_, 1);
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setObjectName("splitter");
    splitter->addWidget(upper);
    splitter->addWidget(plots_);
    splitter->setCollapsible(0, false);
    splitter->setSizes({6500, 3500});
    auto* centre = new QWidget;
    auto* row = new QHBoxLayout(centre);
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addWidget(new SidePanel(simulation_));
    row->addWidget(splitter, 1);
    return centre;
}

void MainWindow::makeMenus() {
    QMenu* file = menuBar()->addMenu(tr("&File"));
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

    transport_->addActions({exports->screenshot(), exports->menuAction()});
    static_cast<QToolButton*>(transport_->widgetForAction(exports->menuAction()))
        ->setPopupMode(QToolButton::InstantPopup);
}

} // namespace d2t4
