#pragma once

#include "ui/export/AnimationExporter.h"
#include "ui/figure/FigureFile.h"
#include "ui/worker/Task.h"

#include <QImage>

#include <deque>

namespace d2t4 {

class Banner;
class DocumentController;
class ProgressMeter;
class Simulation;
class ViewModel;

/// Writes exports off the window's thread, and says where they went.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(Simulation& simulation, ViewModel& view, DocumentController& documents, Banner& banner,
             ProgressMeter& meter);

    /// Waits for all changes to reach the run, then hands `receiver` what a figure is made from.
    void collectInput(std::function<void(const FigureSource&)> receiver);
    /// Writes a figure as PNG, PDF or SVG, or its plot as CSV, by the extension.
    void writeFigure(const Path& path, FigureSource source);
    void copyFigure(FigureSource source);
    /// Writes a finished image as PNG. `experiment` is what `caseForExport` gave when the image was
    /// made.
    void writeImage(const Path& path, const QImage& image, const Case& experiment);
    /// Writes the fields as CSV or VTU, by the extension. Like the other data of a comparison,
    /// those of run B go to a second file.
    void writeFields(const Path& path);
    void writeSeries(const Path& path, const FramePlan& plan);
    /// Writes an animation as MP4, GIF or numbered PNG files, by the extension.
    void writeAnimation(const Path& path, const FramePlan& plan, AnimationExporter::Format format);
    void writeHistory(const Path& path);
    void writeProbes(const Path& path);
    void writeProfile(const Path& path);
    /// The newest frame's case with the present view, title and text, set to open at its step.
    Case caseForExport() const;
    bool isBusy() const { return task_.isRunning(); }

private:
    using FilesWriter = std::function<void(std::deque<OutputFile>&, const Progress&)>;
    using RunWriter = std::function<void(OutputFile&, const FigureSource&, RunId, const Progress&)>;
    using RowWriter = std::function<void(const Sample&)>;

    /// Writes a file for each run, from its present step.
    void writeForRuns(const Path& path, RunWriter writer);
    /// Writes a table for each run. The window measures only some steps, so the case is replayed.
    /// `begin` writes a file's header.
    void writeSamples(const Path& path, std::function<RowWriter(OutputFile&, const Case&)> begin);
    /// Has `writer` fill a file for each of these runs in the background, and puts them in place.
    void writeAll(const Path& path, std::vector<RunId> runs, FilesWriter writer);
    /// Says in the banner what was saved. `runs` counts the runs that have a file at or beside it.
    void announce(const Path& path, std::size_t runs = 1);

    Simulation& simulation_;
    ViewModel& view_;
    DocumentController& documents_;
    Banner& banner_;
    Task task_;
};

} // namespace d2t4
