#pragma once

#include "ui/view/ViewModel.h"
#include "ui/worker/Simulation.h"

#include <QMainWindow>

namespace d2t4 {

class Banner;
class Documents;
class Exporter;
class FieldView;
class LessonPanel;
class PlotTabs;
class Presentation;
class Toolbox;
class TransportBar;
class ViewActions;

/// Puts the parts of the window together. They talk through the simulation and the view model.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Simulation& simulation() { return simulation_; }
    ViewModel& view() { return view_; }
    Banner& banner() { return *banner_; }
    Documents& documents() { return *documents_; }
    Exporter& exporter() { return *exporter_; }

private:
    QWidget* makeCentre();
    void makeMenus();
    void makeWindowMenu();

    Simulation simulation_;
    ViewModel view_;
    FieldView* picture_;
    ViewActions* viewActions_;
    Toolbox* tools_;
    PlotTabs* plots_;
    TransportBar* transport_;
    Banner* banner_;
    Documents* documents_;
    LessonPanel* lesson_;
    Presentation* presentation_;
    std::unique_ptr<Exporter> exporter_;
};

} // namespace d2t4
