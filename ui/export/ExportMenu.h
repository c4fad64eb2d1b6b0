#pragma once

#include "ui/export/AnimationDialog.h"
#include "ui/widgets/FileDialogs.h"

#include <QMenu>

namespace d2t4 {

class Banner;
class Exporter;
class Plot;
class PlotTabs;
class ViewModel;
struct FigureSource;
class Simulation;

/// Asks what to export and where. The run is paused first, so that the file holds what was on
/// screen.
class ExportMenu : public QMenu {
    Q_OBJECT

public:
    ExportMenu(QWidget& window, Simulation& simulation, ViewModel& view, Exporter& exporter,
               PlotTabs& plots, Banner& banner);

private:
    /// Adds an entry that pauses the run. `call` follows when the window shows the step at which it
    /// stopped.
    QAction* add(const QString& name, const QString& text, const QKeySequence& keys,
                 const std::function<void()>& call);
    void askForPath(const QString& title, const QString& subject, const QList<FileKind>& kinds,
                    const PathReceiver& receiver);
    /// Asks for a path for data. Run B gets a second file, so it also asks before replacing that.
    void askForDataPath(const QString& title, const QString& subject, const QList<FileKind>& kinds,
                        const PathReceiver& receiver);
    /// Opens the dialog for the case's figure, or for one of this plot alone.
    void exportFigure(const Plot* plot);
    void askForFigurePath(const FigureSource& source, const QString& stem);
    void exportWindow();
    void exportFrames(AnimationDialog::Kind kind);
    void exportAnimation(const FramePlan& plan);
    void listPlots();

    QWidget& window_;
    Simulation& simulation_;
    ViewModel& view_;
    Exporter& exporter_;
    PlotTabs& plots_;
    Banner& banner_;
    QList<QAction*> plotActions_;
    QList<QAction*> copyActions_; ///< The current plot page's own actions.
    QAction* afterPlots_ = nullptr;
    AnimationExporter::Format format_{{1280, 720}};
};

} // namespace d2t4
