#include "ui/histories/FluxPage.h"

#include "core/study/EdgeFlux.h"
#include "ui/charts/Plot.h"
#include "ui/document/ViewModel.h"
#include "ui/widgets/Builders.h"
#include "ui/worker/Simulation.h"

namespace d2t4 {
namespace {

constexpr std::int64_t mostFluxSteps = 400;

Chart emptyFluxChart() {
    return {{FluxPage::tr("step"), "step"}, {FluxPage::tr("flux Φ"), "flux"}};
}

} // namespace

Chart fluxChart(const Case& experiment, Vec2 point, std::int64_t steps, const Progress& progress) {
    Chart::Curve flux{FluxPage::tr("Φ through the edge"), "flux", 0, Chart::Stroke::SolidWithDots};
    Chart::Curve law{FluxPage::tr("Fourier's law"), "fourier", 1, Chart::Stroke::Dashed};
    Chart::Curve drive{"w (ρ_a − ρ_b)", "drive", 2, Chart::Stroke::Dotted};
    double step = 0;
    for (const EdgeFlux& each :
         fluxThroughEdge(experiment, point, std::min(steps, mostFluxSteps), progress)) {
        flux.points.push_back({step, each.flux});
        (each.settled ? law : drive).points.push_back({step, each.settled.value_or(each.drive)});
        ++step;
    }
    Chart chart = emptyFluxChart();
    for (const Chart::Curve& curve : {flux, law, drive})
        if (!curve.points.empty())
            chart.curves.push_back(curve);
    return chart;
}

FluxPage::FluxPage(Simulation& simulation, ViewModel& view)
    : PlotPage(simulation, "fluxPage", tr("Flux")), view_(view), plot_(new Plot(PlotKind::Flux)),
      whole_(emptyFluxChart()) {
    layOutRow(this, {named(plot_, "flux", {}, tr("The flux through one edge"))});
    setAvailable(false);
    connect(&view, &ViewModel::changed, this, [this](const ViewSettings& now) {
        setAvailable(now.panel == Panel::Flux);
        scheduleRefresh();
    });
    connect(&task_, &Task::failed, this, [this](const QString& reason) {
        whole_ = emptyFluxChart();
        whole_.note = reason;
        scheduleRefresh();
    });
}

void FluxPage::refresh(const Frame& frame) {
    const Vec2 point = view_.settings().inspected;
    if (experiment_ != frame.experiment || point_ != point) {
        experiment_ = frame.experiment;
        point_ = point;
        task_.start([this, experiment = experiment_, point](const Task::Context& context) {
            context.deliver(
                [this, chart = fluxChart(*experiment, point, mostFluxSteps, context.progress)] {
                    whole_ = chart;
                    scheduleRefresh();
                });
        });
    }
    const std::int64_t step = frame.step;
    Chart chart = whole_;
    for (Chart::Curve& curve : chart.curves)
        std::erase_if(curve.points,
                      [step](Vec2 point) { return point.x > static_cast<double>(step); });
    if (step < 10)
        chart.x.range = {0, 10};
    if (step > mostFluxSteps && chart.note.isEmpty())
        chart.note = tr("Only the first %1 steps are followed.").arg(mostFluxSteps);
    plot_->setChart(chart);
}

} // namespace d2t4
