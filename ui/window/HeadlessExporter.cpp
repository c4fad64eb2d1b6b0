#include "ui/window/HeadlessExporter.h"

#include "core/base/Memory.h"
#include "core/casefile/CaseFile.h"
#include "ui/export/AnimationExporter.h"
#include "ui/figure/FigureFile.h"
#include "ui/studies/ConvergenceReport.h"
#include "ui/window/Application.h"

#include <QApplication>

namespace d2t4 {

namespace {

/// It refers to the run, which must outlive it.
FigureSource sourceOf(const Run& run, const FigureSettings& figure,
                      std::span<const History> histories) {
    ViewSettings view = run.experiment()->view;
    view.figure = figure;
    return {.run = {std::shared_ptr<const Run>(), &run},
            .experiment = savedAt(*run.experiment(), run.caseStep(), view),
            .histories = histories};
}

} // namespace

struct HeadlessExporter::Parts {
    std::unique_ptr<QApplication> application = startApplication();
    OffscreenSurface surface = OffscreenSurface::make();
    std::optional<QSize> pixels;
};

HeadlessExporter::HeadlessExporter(std::optional<PixelSize> size)
    : parts_(std::make_unique<Parts>()) {
    if (!size)
        return;
    parts_->pixels = QSize(size->width, size->height);
    requireMemory(FigureRenderer::bytesFor(*parts_->pixels), "A picture of this size");
}

HeadlessExporter::~HeadlessExporter() = default;

void HeadlessExporter::writeFigure(OutputFile& file, const Run& run, const FigureSettings& figure,
                                   std::span<const History> histories,
                                   const Progress& progress) const {
    FigureSource source = sourceOf(run, figure, histories);
    source.surface = parts_->surface;
    source.pixels = parts_->pixels;
    d2t4::writeFigure(file, std::move(source), progress);
}

void HeadlessExporter::writeConvergence(OutputFile& file, Case experiment, std::int64_t step,
                                        std::span<const std::vector<ConvergenceRow>> rows) const {
    ViewSettings& view = experiment.view;
    view.panel = Panel::Convergence;
    view.plots.paperTable = 0;
    view.figure.panels = {PlotKind::Convergence};
    Run run(experiment);
    if (!view.plots.study.replaysEvents) // The study is then of that step's parameters.
        advanceTo(run, step);
    std::vector<ConvergenceStudy> studies = studiesOf(experiment, step, view.plots);
    for (std::size_t i = 0; i < studies.size(); ++i)
        studies[i].rows = rows[i];
    FigureSource source = sourceOf(run, view.figure, {});
    source.charts = {{PlotKind::Convergence, reportOn(studies).chart}};
    source.surface = parts_->surface;
    d2t4::writeFigure(file, std::move(source));
}

RunOutput HeadlessExporter::animation(const Path& path, PixelSize size, int framesPerSecond,
                                      const Case& experiment, const FramePlan& plan) {
    const auto animation = std::make_shared<AnimationExporter>(
        path, AnimationExporter::Format{{size.width, size.height}, framesPerSecond}, experiment,
        plan, parts_->surface);
    return {std::bind_front(&AnimationExporter::add, animation),
            [animation](const Run&, const Progress& progress) { animation->finish(progress); }};
}

void writePlotData(OutputFile& file, const Run& run, PlotKind kind,
                   std::span<const History> histories, const Progress& progress) {
    writeFigure(file, sourceOf(run, {.panels = {kind}}, histories), progress);
}

std::string paperTableAsLatex(int table) {
    return tableToLatex(reportOn(computePaperTables(), table).joinedTables()).toStdString();
}

} // namespace d2t4
