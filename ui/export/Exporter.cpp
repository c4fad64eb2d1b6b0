#include "ui/export/Exporter.h"

#include "core/casefile/CaseFile.h"
#include "core/casefile/Embedded.h"
#include "core/export/Csv.h"
#include "core/export/RunFiles.h"
#include "core/export/TimeSeries.h"
#include "core/timeline/Replay.h"
#include "ui/document/DocumentController.h"
#include "ui/document/ViewModel.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/FileDialogs.h"
#include "ui/widgets/ProgressMeter.h"
#include "ui/worker/Simulation.h"

#include <QClipboard>
#include <QDesktopServices>
#include <QGuiApplication>
#include <QUrl>

namespace d2t4 {

Exporter::Exporter(Simulation& simulation, ViewModel& view, DocumentController& documents,
                   Banner& banner, ProgressMeter& meter)
    : simulation_(simulation), view_(view), documents_(documents), banner_(banner) {
    connect(&task_, &Task::progressed, &meter, [this, &meter](double fraction) {
        const int waiting = task_.pending() - 1;
        meter.display(waiting > 0 ? tr("Exporting, with %1 waiting").arg(waiting) : tr("Exporting"),
                      fraction);
    });
    connect(&task_, &Task::finished, &meter, &ProgressMeter::hide);
    connect(&task_, &Task::failed, this, [this](const QString& why) { banner_.warn(why); });
    connect(&meter, &ProgressMeter::cancelled, this, [this] {
        const int count = task_.pending();
        task_.cancel();
        banner_.inform(count > 1 ? tr("All %1 exports were cancelled.").arg(count)
                                 : tr("The export was cancelled."));
    });
}

void Exporter::writeAll(const Path& path, std::vector<RunId> runs, FilesWriter writer) {
    task_.enqueue([this, path, runs = std::move(runs),
                   writer = std::move(writer)](const Task::Context& context) {
        std::deque<OutputFile> files;
        for (const RunId id : runs)
            files.emplace_back(pathOf(path, id));
        writer(files, context.progress);
        report(context.progress, 1);
        for (OutputFile& file : files)
            file.commit();
        context.deliver([this, path, count = runs.size()] { announce(path, count); });
    });
}

void Exporter::writeForRuns(const Path& path, RunWriter writer) {
    collectInput([this, path, writer = std::move(writer)](const FigureSource& input) {
        writeAll(path, runsOf(input.experiment),
                 [input, writer](auto& files, const Progress& progress) {
                     const double share = 1.0 / static_cast<double>(files.size());
                     for (int i = 0; i < std::ssize(files); ++i)
                         writer(files[i], input, static_cast<RunId>(i),
                                part(progress, i * share, (i + 1) * share));
                 });
    });
}

void Exporter::writeSamples(const Path& path,
                            std::function<RowWriter(OutputFile&, const Case&)> begin) {
    simulation_.whenCurrent([this, path, begin = std::move(begin)] {
        const FramePtr frame = simulation_.frame();
        writeAll(
            path, runsOf(*frame->experiment),
            [frame, begin](auto& files, const Progress& progress) {
                std::vector<RowWriter> writers;
                writers.reserve(files.size());
                for (OutputFile& file : files)
                    writers.push_back(begin(file, *frame->experiment));
                forEachSample(
                    *frame->experiment, frame->step,
                    [&](RunId id, const Sample& sample) { writers[static_cast<int>(id)](sample); },
                    progress);
            });
    });
}

void Exporter::announce(const Path& path, std::size_t runs) {
    const QUrl folder = QUrl::fromLocalFile(fromPath(path.parent_path()));
    banner_.inform(
        runs == 1 ? tr("Saved %1").arg(fromPath(path))
                  : tr("Saved %1, and run B as %2")
                        .arg(fromPath(path), fileNameOf(pathOf(path, RunId::B))),
        {{"folder", tr("Open the folder"), [folder] { QDesktopServices::openUrl(folder); }}});
}

Case Exporter::caseForExport() const {
    const Frame& frame = *simulation_.frame();
    ViewSettings view = viewToSave(view_.settings(), frame, simulation_.selected());
    if (!view.plots.pictureZoom)
        view.plots.pictureZoom = view_.closeUp();
    return savedAt(documents_.document().withTitleAndText(*frame.experiment), frame.step, view);
}

void Exporter::collectInput(std::function<void(const FigureSource&)> receiver) {
    // With no change on its way, only the step can differ between the frame and the copy.
    simulation_.whenCurrent([this, receiver = std::move(receiver)] {
        simulation_.copyRun([receiver, frame = simulation_.frame(),
                             experiment = caseForExport()](const std::shared_ptr<const Run>& run) {
            receiver({.run = run,
                      .frame = frame,
                      .experiment = savedAt(experiment, run->caseStep(), experiment.view),
                      .usualHold = Hold::Rates,
                      .surface = OffscreenSurface::make()});
        });
    });
}

void Exporter::writeFigure(const Path& path, FigureSource source) {
    writeAll(path, {RunId::A}, [source = std::move(source)](auto& files, const Progress& progress) {
        d2t4::writeFigure(files.front(), source, progress);
    });
}

void Exporter::copyFigure(FigureSource source) {
    task_.enqueue([this, source = std::move(source)](const Task::Context& context) mutable {
        FigureRenderer renderer(source.surface, source.complete(part(context.progress, 0, 0.5)));
        const QImage image = renderer.render(*source.run, part(context.progress, 0.5, 1));
        context.deliver([this, image] {
            QGuiApplication::clipboard()->setImage(image);
            banner_.inform(tr("The picture is on the clipboard, at %1 × %2.")
                               .arg(image.width())
                               .arg(image.height()));
        });
    });
}

void Exporter::writeImage(const Path& path, const QImage& image, const Case& experiment) {
    writeAll(path, {RunId::A}, [image, experiment](auto& files, const Progress&) {
        files.front().write(pngWithCase(encodePng(image), formatCase(experiment)));
    });
}

void Exporter::writeFields(const Path& path) {
    writeForRuns(
        path, [](OutputFile& file, const FigureSource& input, RunId id, const Progress& progress) {
            d2t4::writeFields(file, *input.run, id, input.experiment, progress);
        });
}

void Exporter::writeSeries(const Path& path, const FramePlan& plan) {
    task_.enqueue([this, path, plan, experiment = caseForExport()](const Task::Context& context) {
        std::deque<TimeSeries> series;
        for (const RunId id : runsOf(experiment))
            series.emplace_back(pathOf(path, id), id);
        const auto add = [&](const Run& run) {
            const double done = static_cast<double>(run.caseStep() - plan.first) /
                                static_cast<double>(plan.last - plan.first + 1);
            for (TimeSeries& each : series)
                each.add(run, part(context.progress, done, done));
        };
        forEachFrame(experiment, plan, add, context.progress);
        report(context.progress, 1);
        for (TimeSeries& each : series)
            each.commit();
        context.deliver([this, path, count = series.size()] { announce(path, count); });
    });
}

void Exporter::writeAnimation(const Path& path, const FramePlan& plan,
                              AnimationExporter::Format format) {
    task_.enqueue([this, path, plan, format, experiment = caseForExport(),
                   surface = OffscreenSurface::make()](const Task::Context& context) {
        AnimationExporter(path, format, experiment, plan, surface).runAndFinish(context.progress);
        context.deliver([this, path] {
            announce(extensionOf(path) == "png" ? FrameFiles::folderFor(path) : path);
        });
    });
}

void Exporter::writeProbes(const Path& path) {
    writeSamples(path, [](OutputFile& file, const Case&) {
        writeProbesHeader(file);
        return [&file](const Sample& sample) { d2t4::writeProbes(file, sample); };
    });
}

void Exporter::writeProfile(const Path& path) {
    writeForRuns(path, [](OutputFile& file, const FigureSource& input, RunId id, const Progress&) {
        writeProfileCsv(file, profileOf(input.run->select(id)));
    });
}

void Exporter::writeHistory(const Path& path) {
    writeSamples(path, [](OutputFile& file, const Case& experiment) {
        return [csv = HistoryCsv(file, experiment)](const Sample& sample) mutable {
            csv.write(sample);
        };
    });
}

} // namespace d2t4
