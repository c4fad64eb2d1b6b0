#include "ui/window/Exporter.h"

#include "core/io/CaseFile.h"
#include "core/io/Csv.h"
#include "core/io/Embedded.h"
#include "core/io/TimeSeries.h"
#include "core/io/Vtu.h"
#include "ui/plots/Plot.h"
#include "ui/style/Captions.h"
#include "ui/view/Photographer.h"
#include "ui/view/ViewModel.h"
#include "ui/window/Banner.h"
#include "ui/window/Documents.h"
#include "ui/window/FileDialogs.h"
#include "ui/window/StatusLine.h"
#include "ui/worker/Simulation.h"

#include <QClipboard>
#include <QDesktopServices>
#include <QGuiApplication>
#include <QUrl>

namespace d2t4 {

Exporter::Exporter(Simulation& simulation, ViewModel& view, Documents& documents, Banner& banner,
                   Meter& meter)
    : simulation_(simulation), view_(view), documents_(documents), banner_(banner) {
    connect(&task_, &Task::progressed, &meter, [this, &meter](double fraction) {
        const int waiting = task_.pending() - 1;
        meter.display(waiting > 0 ? tr("Exporting, with %1 waiting").arg(waiting) : tr("Exporting"),
                      fraction);
    });
    connect(&task_, &Task::finished, &meter, &Meter::hide);
    connect(&task_, &Task::failed, this,
            [this](const QString& message) { banner_.say(Banner::Tone::Warning, message); });
    connect(&meter, &Meter::cancelled, this, [this] {
        const int count = task_.pending();
        task_.cancel();
        banner_.say(Banner::Tone::News, count > 1 ? tr("All %1 exports were cancelled.").arg(count)
                                                  : tr("The export was cancelled."));
    });
}

void Exporter::write(const Path& path, Writer writer) {
    task_.enqueue([this, path, writer = std::move(writer)](const Task::Context& context) {
        OutputFile file(path);
        writer(file, context.progress);
        report(context.progress, 1);
        file.commit();
        context.deliver([this, path] { announce(path); });
    });
}

void Exporter::announce(const Path& path) {
    const QUrl folder = QUrl::fromLocalFile(fromPath(path.parent_path()));
    banner_.say(
        Banner::Tone::News, tr("Saved %1").arg(fromPath(path)),
        {{"folder", tr("Open the folder"), [folder] { QDesktopServices::openUrl(folder); }}});
}

Case Exporter::shown() const {
    const Frame& frame = *simulation_.frame();
    return savedAt(documents_.document().withTitleAndText(*frame.experiment), frame.step,
                   view_.settings());
}

void Exporter::takeSnapshot(std::function<void(const Snapshot&)> receiver) {
    // With no change on its way, only the step can differ between the frame and the copy.
    simulation_.whenCurrent([this, receiver = std::move(receiver)] {
        simulation_.snapshot([receiver, experiment = shown(),
                              closeUp = view_.closeUp()](const std::shared_ptr<const Run>& run) {
            receiver({run, savedAt(experiment, run->step(), experiment.view), closeUp,
                      OffscreenSurface::make()});
        });
    });
}

QImage Exporter::draw(const Snapshot& snapshot, QSize pixels, const Progress& progress) {
    return Photographer(snapshot.surface, pixels, snapshot.experiment, snapshot.closeUp)
        .take(*snapshot.run, progress);
}

void Exporter::writePicture(const Path& path, QSize pixels) {
    takeSnapshot([this, path, pixels](const Snapshot& snapshot) {
        write(path, [snapshot, pixels](OutputFile& file, const Progress& progress) {
            file.write(pngWithCase(encodePng(draw(snapshot, pixels, part(progress, 0, 0.5))),
                                   formatCase(snapshot.experiment)));
        });
    });
}

void Exporter::copyPicture(QSize pixels) {
    takeSnapshot([this, pixels](const Snapshot& snapshot) {
        task_.enqueue([this, snapshot, pixels](const Task::Context& context) {
            context.deliver([this, image = draw(snapshot, pixels, context.progress)] {
                QGuiApplication::clipboard()->setImage(image);
                banner_.say(Banner::Tone::News, tr("The picture is on the clipboard, at %1 × %2.")
                                                    .arg(image.width())
                                                    .arg(image.height()));
            });
        });
    });
}

void Exporter::writeImage(const Path& path, const QImage& image, const Case& experiment) {
    write(path, [image, experiment](OutputFile& file, const Progress&) {
        file.write(pngWithCase(encodePng(image), formatCase(experiment)));
    });
}

void Exporter::writePlot(const Path& path, const Plot& plot) {
    const Frame& frame = *simulation_.frame();
    const QString caption = QString("%1,  n_x = %2,  %3")
                                .arg(labelOf(frame.equation.model))
                                .arg(frame.mesh.nx())
                                .arg(describeParameters(frame.equation));
    if (extensionOf(path) == "csv")
        write(path, [chart = plot.chart()](OutputFile& file, const Progress&) {
            writeChartCsv(file, chart);
        });
    else if (extensionOf(path) == "pdf")
        write(path, [pdf = plot.toPdf(caption).toStdString()](OutputFile& file, const Progress&) {
            file.write(pdf);
        });
    else
        writeImage(path, plot.toImage(caption), shown());
}

void Exporter::writeFields(const Path& path) {
    takeSnapshot([this, path](const Snapshot& snapshot) {
        write(path, [snapshot](OutputFile& file, const Progress& progress) {
            if (extensionOf(file.path()) == "vtu")
                writeVtu(file, *snapshot.run, snapshot.experiment, progress);
            else
                writeFieldsCsv(file, *snapshot.run, progress);
        });
    });
}

void Exporter::writeSeries(const Path& path, const FramePlan& plan) {
    task_.enqueue([this, path, plan, experiment = shown()](const Task::Context& context) {
        TimeSeries series(path);
        const auto add = [&](const Run& run) {
            const double done = static_cast<double>(run.step() - plan.first) /
                                static_cast<double>(plan.last - plan.first + 1);
            series.add(run, part(context.progress, done, done));
        };
        forEachFrame(experiment, plan, add, context.progress);
        report(context.progress, 1);
        series.commit();
        context.deliver([this, path] { announce(path); });
    });
}

void Exporter::writeFilm(const Path& path, const FramePlan& plan, Film::Format format) {
    format.kept = view_.closeUp();
    task_.enqueue([this, path, plan, format, experiment = shown(),
                   surface = OffscreenSurface::make()](const Task::Context& context) {
        Film(path, format, experiment, plan, surface).runAndFinish(context.progress);
        context.deliver([this, path] {
            announce(extensionOf(path) == "png" ? FrameFiles::folderFor(path) : path);
        });
    });
}

void Exporter::writeProbes(const Path& path) {
    write(path, [history = simulation_.frame()->history](OutputFile& file, const Progress&) {
        writeProbesHeader(file);
        for (const Sample& sample : history->samples())
            d2t4::writeProbes(file, sample);
    });
}

void Exporter::writeProfile(const Path& path) {
    write(path, [frame = simulation_.frame()](OutputFile& file, const Progress&) {
        writeProfileCsv(file, frame->profile);
    });
}

void Exporter::writeHistory(const Path& path) {
    write(path, [frame = simulation_.frame()](OutputFile& file, const Progress&) {
        HistoryCsv csv(file, *frame->experiment);
        for (const Sample& sample : frame->history->samples())
            csv.write(sample);
    });
}

} // namespace d2t4
