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

Case Exporter::shown(const Case& experiment, std::int64_t step) const {
    return savedAt(documents_.worded(experiment), step, view_.settings());
}

Case Exporter::shown() const {
    return shown(*simulation_.frame()->experiment, simulation_.frame()->step);
}

void Exporter::writePicture(const Path& path, QSize pixels) {
    simulation_.snapshot([this, path, pixels,
                          kept = view_.closeUp()](const std::shared_ptr<const Run>& run) {
        write(path,
              [=, experiment = shown(*run->experiment(), run->step()),
               surface = Photographer::makeSurface()](OutputFile& file, const Progress& progress) {
                  Photographer photographer(surface, pixels, experiment.view, kept);
                  photographer.setTitle(experiment.title);
                  file.write(pngWithCase(encodePng(photographer.take(*run, part(progress, 0, 0.5))),
                                         formatCase(experiment)));
              });
    });
}

void Exporter::copyPicture(QSize pixels) {
    simulation_.snapshot([this, pixels, view = view_.settings(),
                          kept = view_.closeUp()](const std::shared_ptr<const Run>& run) {
        task_.enqueue([this, run, pixels, view, kept,
                       surface = Photographer::makeSurface()](const Task::Context& context) {
            context.deliver(
                [this,
                 image = Photographer(surface, pixels, view, kept).take(*run, context.progress)] {
                    QGuiApplication::clipboard()->setImage(image);
                    banner_.say(Banner::Tone::News,
                                tr("The picture is on the clipboard, at %1 × %2.")
                                    .arg(image.width())
                                    .arg(image.height()));
                });
        });
    });
}

void Exporter::writeImage(const Path& path, const QImage& image) {
    write(path, [image, experiment = shown()](OutputFile& file, const Progress&) {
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
        writeImage(path, plot.toImage(caption));
}

void Exporter::writeFields(const Path& path) {
    simulation_.snapshot([this, path](const std::shared_ptr<const Run>& run) {
        write(path, [run, experiment = shown(*run->experiment(), run->step())](
                        OutputFile& file, const Progress& progress) {
            if (extensionOf(file.path()) == "vtu")
                writeVtu(file, *run, experiment, progress);
            else
                writeFieldsCsv(file, *run, progress);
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
                   surface = Photographer::makeSurface()](const Task::Context& context) {
        Film(path, format).shoot(experiment, plan, surface, context.progress);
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
