#pragma once

#include "ui/window/FileDialogs.h"
#include "ui/window/FilmDialog.h"

#include <QMenu>

namespace d2t4 {

class Exporter;
class PlotTabs;
class Simulation;

/// Asks what to export and where. The run is paused first, so that the file holds what was on
/// screen.
class ExportMenu : public QMenu {
    Q_OBJECT

public:
    ExportMenu(QWidget& window, Simulation& simulation, Exporter& exporter, PlotTabs& plots);

    QAction* screenshot() const { return screenshot_; }

private:
    /// `call` follows when the run has come to rest, and the window shows that step.
    QAction* add(const QString& name, const QString& text, const QKeySequence& keys,
                 const std::function<void()>& call);
    void ask(const QString& title, const QString& subject, const QList<FileKind>& kinds,
             const PathReceiver& receiver);
    void addInstruments();
    void exportPicture();
    void exportWindow();
    void exportFrames(FilmDialog::Kind kind);
    void exportFilm(const FramePlan& plan);
    void exportPlot(qsizetype index);
    void listPlots();

    QWidget& window_;
    Simulation& simulation_;
    Exporter& exporter_;
    PlotTabs& plots_;
    QAction* screenshot_ = nullptr;
    QList<QAction*> plotActions_;
    QSize pixels_{1920, 1080};
    Film::Format format_{{1280, 720}};
};

} // namespace d2t4
