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
    /// `experiment` is what `shown` gave when the image was made.
    void writeImage(const Path& path, const QImage& image, const Case& experiment);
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
    /// The newest frame's case with the present view, title and text, set to open at its step.
    Case shown() const;
    bool isBusy() const { return task_.isRunning(); }

private:
    /// All that an export of the fields is made from, as it was at one instant.
    struct Snapshot {
        std::shared_ptr<const Run> run;
        Case experiment; ///< With the view, title and text, set to open at the run's step.
        std::optional<Box> closeUp;
        OffscreenSurface surface;
    };

    using Writer = std::function<void(OutputFile&, const Progress&)>;

    void write(const Path& path, Writer writer);
    void announce(const Path& path);
    void takeSnapshot(std::function<void(const Snapshot&)> receiver);
    static QImage draw(const Snapshot& snapshot, QSize pixels, const Progress& progress);

    Simulation& simulation_;
    ViewModel& view_;
    Documents& documents_;
    Banner& banner_;
    Task task_;
};

} // namespace d2t4
