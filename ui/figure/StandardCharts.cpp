#include "ui/figure/StandardCharts.h"

#include "core/case/Comparison.h"
#include "ui/histories/FluxPage.h"
#include "ui/histories/InstrumentCharts.h"
#include "ui/histories/TimeCharts.h"
#include "ui/studies/ConvergenceReport.h"
#include "ui/studies/MapChart.h"
#include "ui/theory/SpectrumCharts.h"

namespace d2t4 {

namespace {

Chart convergenceChart(const Frame& frame, const PlotSettings& plots, const Progress& progress) {
    std::vector<ConvergenceStudy> studies = studiesOf(*frame.experiment, frame.step, plots);
    for (ConvergenceStudy& study : studies)
        study.rows = converge(study.plan, progress);
    return reportOn(studies).chart;
}

} // namespace

PlotId plotIdOf(PlotKind kind, const ViewSettings& view) {
    const bool isSplit = view.split && (kind == PlotKind::Probes || kind == PlotKind::Profile);
    return {kind, isSplit ? view.plots.splitField.value_or(view.field) : Field::Rho};
}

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

} // namespace d2t4
