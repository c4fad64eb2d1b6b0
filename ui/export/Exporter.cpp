#include "ui/export/Exporter.h"

#include "core/io/CaseFile.h"
#include "core/io/Csv.h"
#include "core/io/Embedded.h"
#include "core/io/TimeSeries.h"
#include "core/io/Vtu.h"
#include "ui/charts/Plot.h"
#include "ui/document/DocumentController.h"
#include "ui/document/ViewModel.h"
#include "ui/render/OffscreenRenderer.h"
#include "ui/style/Captions.h"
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
    connect(&task_, &Task::failed, this, [this](const QString& message) {
        banner_.showMessage(Banner::Kind::Warning, message);
    });
    connect(&meter, &ProgressMeter::cancelled, this, [this] {
        const int count = task_.pending();
        task_.cancel();
        banner_.showMessage(Banner::Kind::Info,
                            count > 1 ? tr("All %1 exports were cancelled.").arg(count)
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
    banner_.showMessage(
        Banner::Kind::Info, tr("Saved %1").arg(fromPath(path)),
        {{"folder", tr("Open the folder"), [folder] { QDesktopServices::openUrl(folder); }}});
}

Case Exporter::caseForExport() const {
    const Frame& frame = *simulation_.frame();
    return savedAt(documents_.document().withTitleAndText(*frame.experiment), frame.step,
                   view_.settings());
}

void Exporter::collectInput(std::function<void(const ExportInput&)> receiver) {
    // With no change on its way, only the step can differ between the frame and the copy.
    simulation_.whenCurrent([this, receiver = std::move(receiver)] {
        simulation_.copyRun([receiver, experiment = caseForExport(),
                             closeUp = view_.closeUp()](const std::shared_ptr<const Run>& run) {
            receiver({run, savedAt(experiment, run->step(), experiment.view), closeUp,
                      OffscreenSurface::make()});
        });
    });
}

QImage Exporter::draw(const ExportInput& input, QSize pixels, const Progress& progress) {
    return OffscreenRenderer(input.surface, pixels, input.experiment, input.closeUp)
        .render(*input.run, progress);
}

void Exporter::writePicture(const Path& path, QSize pixels) {
    collectInput([this, path, pixels](const ExportInput& input) {
        write(path, [input, pixels](OutputFile& file, const Progress& progress) {
            file.write(pngWithCase(encodePng(draw(input, pixels, part(progress, 0, 0.5))),
                                   formatCase(input.experiment)));
        });
    });
}

void Exporter::copyPicture(QSize pixels) {
    collectInput([this, pixels](const ExportInput& input) {
        task_.enqueue([this, input, pixels](const Task::Context& context) {
            context.deliver([this, image = draw(input, pixels, context.progress)] {
                QGuiApplication::clipboard()->setImage(image);
                banner_.showMessage(Banner::Kind::Info,
                                    tr("The picture is on the clipboard, at %1 × %2.")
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
                                .arg(frame.experiment->settings.nx())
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
        writeImage(path, plot.toImage(caption), caseForExport());
}

void Exporter::writeFields(const Path& path) {
    collectInput([this, path](const ExportInput& input) {
        write(path, [input](OutputFile& file, const Progress& progress) {
            if (extensionOf(file.path()) == "vtu")
                writeVtu(file, *input.run, input.experiment, progress);
            else
                writeFieldsCsv(file, *input.run, progress);
        });
    });
}

void Exporter::writeSeries(const Path& path, const FramePlan& plan) {
    task_.enqueue([this, path, plan, experiment = caseForExport()](const Task::Context& context) {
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

void Exporter::writeAnimation(const Path& path, const FramePlan& plan,
                              AnimationExporter::Format format) {
    format.closeUp = view_.closeUp();
    task_.enqueue([this, path, plan, format, experiment = caseForExport(),
                   surface = OffscreenSurface::make()](const Task::Context& context) {
        AnimationExporter(path, format, experiment, plan, surface).runAndFinish(context.progress);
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
