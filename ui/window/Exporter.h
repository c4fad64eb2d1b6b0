#pragma once

#include "ui/film/Film.h"
#include "ui/worker/Task.h"

#include <QImage>

namespace d2t4 {

class Banner;
class Documents;
class Meter;
class Plot;
class Simulation;
class ViewModel;

/// Writes exports off the window's thread, and says where they went.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(Simulation& simulation, ViewModel& view, Documents& documents, Banner& banner,
             Meter& meter);

    void writePicture(const Path& path, QSize pixels);
    void copyPicture(QSize pixels);
    void writeImage(const Path& path, const QImage& image);
    /// As PNG, PDF or CSV, by the extension.
    void writePlot(const Path& path, const Plot& plot);
    /// As CSV or VTU, by the extension.
    void writeFields(const Path& path);
    void writeSeries(const Path& path, const FramePlan& plan);
    /// As MP4, GIF or numbered PNG files, by the extension.
    void writeFilm(const Path& path, const FramePlan& plan, Film::Format format);
    void writeHistory(const Path& path);

    void writeProbes(const Path& path);
    void writeProfile(const Path& path);
    bool isBusy() const { return task_.isRunning(); }

private:
    using Writer = std::function<void(OutputFile&, const Progress&)>;

    void write(const Path& path, Writer writer);
    void announce(const Path& path);
    /// The case with the present view, title and text, set to open at the step.
    Case shown(const Case& experiment, std::int64_t step) const;
    Case shown() const;

    Simulation& simulation_;
    ViewModel& view_;
    Documents& documents_;
    Banner& banner_;
    Task task_;
};

} // namespace d2t4
