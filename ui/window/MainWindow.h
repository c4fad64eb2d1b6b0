#pragma once

#include "ui/document/SlowMotion.h"
#include "ui/document/ViewModel.h"
#include "ui/worker/Simulation.h"

#include <QMainWindow>

namespace d2t4 {

class Banner;
class ConvergencePage;
class DocumentController;
class Exporter;
class FieldView;
class GalleryDialog;
class LessonPanel;
class PlotTabs;
class Toolbox;
class TransportBar;
class ViewActions;
class Workspace;

/// Puts the parts of the window together. They talk through the simulation and the view model.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Simulation& simulation() { return simulation_; }
    ViewModel& view() { return view_; }
    SlowMotion& slowMotion() { return slowMotion_; }
    QMenu& fileMenu() { return *fileMenu_; }
    Banner& banner() { return *banner_; }
    DocumentController& documents() { return *documents_; }
    Exporter& exporter() { return *exporter_; }

    /// Offers the course and the gallery, unless this user has had that offer.
    void inviteOnce();

protected:
    /// Asks before the window closes on unsaved work or an unfinished export.
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void openGallery();
    PlotTabs* makePlots();
    QWidget* makeCentre();
    void connectPresentation();
    /// Where a message of this height floats: over the picture, unless it would cover a title.
    QRect messageAreaFor(int height) const;
    void makeMenus();
    void makeWindowMenu();

    Simulation simulation_;
    ViewModel view_;
    FieldView* fieldView_;
    ViewActions* viewActions_;
    SlowMotion slowMotion_;
    Toolbox* tools_;
    ConvergencePage* convergence_ = nullptr;
    PlotTabs* plots_;
    TransportBar* transport_;
    Banner* banner_;
    DocumentController* documents_;
    LessonPanel* lesson_;
    QAction* presenting_;
    Workspace* workspace_ = nullptr;
    GalleryDialog* gallery_ = nullptr; ///< Null until the gallery is first opened.
    QMenu* fileMenu_ = nullptr;
    std::unique_ptr<Exporter> exporter_;
    bool mayClose_ = false; ///< The user has agreed to lose what closing would lose.
};

} // namespace d2t4
