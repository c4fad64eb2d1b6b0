#include "ui/plots/StandardCharts.h"

#include "core/experiment/Comparison.h"
#include "core/study/Theory.h"
#include "ui/plots/ConvergenceReport.h"
#include "ui/plots/FluxPage.h"
#include "ui/plots/InstrumentCharts.h"
#include "ui/plots/MapChart.h"
#include "ui/plots/SpectrumCharts.h"
#include "ui/plots/TimeCharts.h"
#include "ui/style/Captions.h"

namespace d2t4 {

namespace {

std::vector<SpectrumCut> cutsAlongMode(const Frame& frame, const ViewSettings& view) {
    const Vec2 k = modeWaveVector(frame.experiment->settings);
    std::vector<SpectrumCut> cuts;
    for (const RunFrame* run : frame.runs())
        cuts.push_back({run->equation, length(k) > 0 ? (1 / length(k)) * k : Vec2{1, 0}, length(k),
                        length(modeWaveVector(run->experiment->settings)),
                        view.naive && !frame.second && frame.hasTriangles(), run->id, run->name});
    return cuts;
}

Chart convergenceChart(const Frame& frame, const Progress& progress) {
    std::vector<ConvergenceStudy> studies = studiesOf(frame);
    for (ConvergenceStudy& study : studies) {
        study.plan.meshes = frame.grid->domain() == Domain::MeshFile ? std::vector{0, 1, 2}
                                                                     : std::vector{10, 20, 40, 80};
        study.rows = converge(study.plan, progress);
    }
    return reportOn(studies).chart;
}

} // namespace

Chart standardChart(PlotKind kind, const Frame& frame, const ViewSettings& view,
                    const Progress& progress) {
    switch (kind) {
    case PlotKind::Error:
        if (const auto& samples = frame.history->samples();
            !samples.empty() && samples.front().noReference)
            throw InputError("There is no error to plot, since there is no exact solution: " +
                             std::string(describe(*samples.front().noReference)) + '.');
        return errorChart(frame, view, {view.averagedError});
    case PlotKind::Totals: return totalsChart(frame);
    case PlotKind::Eigenvalues: return eigenvalueChart(cutsAlongMode(frame, view));
    case PlotKind::Decay: return decayChart(cutsAlongMode(frame, view));
    case PlotKind::WaveSpeed: return speedChart(cutsAlongMode(frame, view));
    case PlotKind::Direction: return directionChart(cutsAlongMode(frame, view));
    case PlotKind::Radius:
        return zoneChart(cutsAlongMode(frame, view).front(),
                         radiusOverZone(frame.equation, 70, progress));
    case PlotKind::Convergence: return convergenceChart(frame, progress);
    case PlotKind::Map: {
        const SweepPlan plan = mapPlanFor(frame, view);
        return mapChart(plan, sweep(plan, progress), frame, {RunId::A, view.mapRelative});
    }
    case PlotKind::Probes: return probesChart(frame, view.field);
    case PlotKind::Profile: return profileChart(frame, view.field);
    case PlotKind::Flux: return fluxChart(*frame.experiment, view.inspected, frame.step, progress);
    case PlotKind::Table1:
    case PlotKind::Table2:
    case PlotKind::Table3:
    case PlotKind::Table4: break;
    }
    return reportOn(computePaperTables(), paperTableOf(kind)).chart;
}

Frame frameForCharts(const Run& run, std::span<const History> histories) {
    const auto frameOf = [&](RunId id) {
        const Run& own = run.select(id);
        RunFrame frame;
        frame.id = id;
        frame.name = run.second() != nullptr ? describeRun(run, id) : QString();
        frame.experiment = own.experiment();
        frame.equation = own.equation();
        frame.grid = own.grid();
        frame.ownStep = own.step();
        frame.blownUp = own.diverged();
        frame.profile = (run.experiment()->view.field == Field::Intensity ? profileWithIntensity
                                                                          : profileOf)(own);
        frame.history = std::make_shared<const History>(histories[static_cast<int>(id)]);
        return frame;
    };
    Frame frame;
    static_cast<RunFrame&>(frame) = frameOf(RunId::A);
    if (run.second() != nullptr)
        frame.second = frameOf(RunId::B);
    frame.step = frame.furthest = run.caseStep();
    frame.time = static_cast<double>(run.caseStep()) * run.equation().dt;
    frame.diverged = run.allDiverged();
    frame.instruments = run.instruments();
    return frame;
}

} // namespace d2t4
