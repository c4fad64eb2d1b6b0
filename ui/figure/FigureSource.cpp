#include "core/case/Comparison.h"
#include "core/casefile/PlotsTable.h"
#include "core/study/KeptStudy.h"
#include "core/timeline/Replay.h"
#include "ui/charts/AxisRanges.h"
#include "ui/figure/FigureFile.h"
#include "ui/histories/FluxPage.h"
#include "ui/histories/InstrumentCharts.h"
#include "ui/histories/TimeCharts.h"
#include "ui/studies/ConvergenceReport.h"
#include "ui/studies/MapChart.h"
#include "ui/style/MathText.h"
#include "ui/theory/SpectrumCharts.h"

namespace d2t4 {

namespace {

Chart convergenceChart(const Frame& frame, const PlotSettings& plots, const Progress& progress) {
    std::vector<ConvergenceStudy> studies = studiesOf(*frame.experiment, frame.step, plots);
    for (ConvergenceStudy& study : studies)
        study.rows = converge(study.plan, progress);
    return reportOn(studies).chart;
}

/// Says which of the plots of this kind a figure shows with this view.
PlotId plotIdOf(PlotKind kind, const ViewSettings& view) {
    const bool isSplit = view.split && (kind == PlotKind::Probes || kind == PlotKind::Profile);
    return {kind, isSplit ? view.plots.splitField.value_or(view.field) : Field::Rho};
}

/// A plot as its tab shows it with this view, but not zoomed, and worked out in full without a
/// window. Throws InputError if the case has nothing for it.
Chart standardChart(PlotKind kind, const Frame& frame, const ViewSettings& view,
                    const Progress& progress) {
    const RunFrame& selected = frame.run(view.plots.run.value_or(RunId::A));
    const auto cuts = [&] { return spectrumCutsOf(frame, view, selected.id); };
    const Field field = view.split ? plotIdOf(kind, view).second : view.field;
    switch (kind) {
    case PlotKind::Error:
        if (const auto& samples = frame.history->samples();
            !samples.empty() && samples.front().noReference)
            throw InputError("There is no error to plot, since there is no exact solution: " +
                             std::string(describe(*samples.front().noReference)) + '.');
        return errorChart(frame, view, {view.averagedError});
    case PlotKind::Totals: return totalsChart(frame);
    case PlotKind::Eigenvalues: return eigenvalueChart(cuts());
    case PlotKind::Decay: return decayChart(cuts());
    case PlotKind::WaveSpeed: return speedChart(cuts());
    case PlotKind::Direction: return directionChart(cuts());
    case PlotKind::Radius:
        return zoneChart(cuts()[static_cast<int>(selected.id)],
                         radiusOverZone(selected.equation, 70, progress));
    case PlotKind::Convergence: return convergenceChart(frame, view.plots, progress);
    case PlotKind::Map: {
        const SweepPlan plan = mapPlanFor(selected, view);
        return mapChart(plan, sweep(plan, progress), frame, {selected.id, view.mapRelative});
    }
    case PlotKind::Probes: return probesChart(frame, field);
    case PlotKind::Profile: return profileChart(frame, field);
    case PlotKind::Flux: return fluxChart(*frame.experiment, view.inspected, frame.step, progress);
    case PlotKind::Table1:
    case PlotKind::Table2:
    case PlotKind::Table3:
    case PlotKind::Table4: break;
    }
    return reportOn(computePaperTables(), paperTableOf(kind)).chart;
}

/// As much of a frame as standardChart needs. There must be a history for each of the case's runs.
Frame frameForCharts(const Run& run, std::span<const History> histories, Field field) {
    Frame frame = bareFrameOf(run);
    for (const RunId id : runsOf(*run.experiment())) {
        RunFrame& each = id == RunId::A ? frame : *frame.second;
        each.profile =
            (field == Field::Intensity ? profileWithIntensity : profileOf)(run.select(id));
        each.history = std::make_shared<const History>(histories[static_cast<int>(id)]);
    }
    return frame;
}

} // namespace

FigureContent FigureSource::complete(const Progress& progress,
                                     std::optional<History::Detail> wanted) {
    const History::Detail detail = wanted.value_or(detailForPictures(experiment.view.plots));
    ViewSettings& view = experiment.view;
    const FigurePanels& panels = view.figure.panels;
    if (panels.contains(PlotKind::Convergence))
        view.plots = withWholeStudy(view.plots, *run->experiment(), usualHold);
    else if (panels.contains(PlotKind::Map))
        view.plots = withEndTime(view.plots, *run->experiment());

    std::vector<PlotKind> lacking;
    for (const FigurePanel& panel : panels)
        if (const auto* kind = std::get_if<PlotKind>(&panel);
            kind != nullptr && !charts.contains(*kind))
            lacking.push_back(*kind);
    if (!lacking.empty()) {
        std::array<History, 2> replayed;
        if (histories.empty() && std::ranges::any_of(lacking, isAgainstTime))
            replayed =
                replayedHistories(experiment, run->caseStep(), detail, part(progress, 0, 0.4));
        Frame shown = frameForCharts(*run, histories.empty() ? replayed : histories, view.field);
        if (std::ranges::count(lacking, PlotKind::Error) > 0)
            for (const Case& earlier : pinnedCases(view.plots, experiment.settings))
                shown.previousRuns.push_back(
                    replayedRun(earlier, detail, part(progress, 0.4, 0.4)));
        for (const PlotKind kind : lacking)
            charts.emplace(kind, standardChart(kind, shown, view, part(progress, 0.4, 1)));
    }
    FigureContent content{view, toQt(experiment.title), view.plots.pictureZoom, charts};
    for (auto& [kind, chart] : content.charts)
        if (const auto zoom = view.plots.zooms.find(plotIdOf(kind, view));
            zoom != view.plots.zooms.end())
            applyZoom(chart, zoom->second);
    if (pixels)
        content.setPixels(*pixels);
    view.figure = content.view.figure;
    return content;
}

} // namespace d2t4
