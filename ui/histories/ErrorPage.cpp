#include "ui/histories/ErrorPage.h"

#include "ui/charts/Plot.h"
#include "ui/histories/ErrorPreview.h"
#include "ui/histories/TimeCharts.h"
#include "ui/view/ViewBindings.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/ProgressMeter.h"
#include "ui/worker/Simulation.h"

namespace d2t4 {

ErrorPage::ErrorPage(Simulation& simulation, ViewModel& view)
    : PlotPage(simulation, "errorPage", tr("Error")), view_(view), plot_(new Plot(PlotKind::Error)),
      totals_(new Plot(PlotKind::Totals)),
      clear_(textButton("clearEarlier", tr("Clear"),
                        tr("Remove the thin curves of earlier runs, and the dashed ones"))),
      averaged_(textButton(
          "averaged", tr("Averaged J"),
          tr("Beyond the paper: the errors of the momentum averaged with its neighbours"))),
      preview_(new ErrorPreview(this)) {
    layOutRow(this, {{plot_, 2}, {totals_, 3}});
    totals_->hide();

    clear_->setAutoRaise(true);
    connect(clear_, &QToolButton::clicked, &simulation, &Simulation::clearPreviousRuns);
    auto* measure = new SegmentedControl("measure");
    measure->add(0, "absolute", tr("Absolute"),
                 tr("The largest |computed − exact| over the cells"));
    measure->add(1, "relative", tr("Relative"),
                 tr("The paper's measure: divided by the largest |exact|. It spikes where a wave "
                    "passes through zero."));
    setWhenChosen(measure, view, &ViewSettings::relativeError);
    auto* scale = new SegmentedControl("scale");
    scale->add(1, "log", tr("Log"), tr("Logarithmic error axis"));
    scale->add(0, "linear", tr("Linear"), tr("Linear error axis"));
    setWhenChosen(scale, view, &ViewSettings::logScale);
    bindToFlag(averaged_, view, &ViewSettings::averagedError);
    connect(averaged_, &QToolButton::clicked, this, &PlotPage::flush);

    connect(&simulation, &Simulation::tuning, this, [this, &simulation] {
        if (simulation.frame())
            tunedIn_ = simulation.frame()->generation;
    });
    // At every frame, since the page itself is redrawn too seldom to keep up with a drag.
    connect(&simulation, &Simulation::frameReady, this, &ErrorPage::requestPreview);
    connect(preview_, &ErrorPreview::changed, this, &PlotPage::flush);
    connect(clear_, &QToolButton::clicked, this, [this] { tunedIn_.reset(); });

    addControls({new ProgressMeter(replaying_, "pinned"), clear_, averaged_, measure, scale});
    switches_ = {measure, scale};

    connect(&view, &ViewModel::changed, this, [this, measure, scale](const ViewSettings& settings) {
        measure->setCurrent(settings.relativeError ? 1 : 0);
        scale->setCurrent(settings.logScale ? 1 : 0);
        scheduleRefresh();
    });
}

void ErrorPage::requestPreview(const Frame& frame) {
    // A comparison has its own second curve.
    if (tunedIn_ != frame.generation || frame.second)
        preview_->clear();
    else if (plot_->isVisible())
        preview_->request(frame, timeShown(frame));
}

void ErrorPage::hideEvent(QHideEvent*) {
    preview_->suspend();
}

Frame ErrorPage::withPinnedRuns(Frame frame) {
    const auto before = std::exchange(pinned_, {});
    for (PreviousRun& earlier : frame.previousRuns) {
        if (!earlier.history->samples().empty())
            continue;
        const auto known = before.find(earlier.experiment);
        earlier.history = pinned_[earlier.experiment] =
            known != before.end() ? known->second : earlier.history;
        if (known != before.end())
            continue;
        replaying_.enqueue([this, experiment = earlier.experiment](const Task::Context& context) {
            context.deliver(
                [this, experiment,
                 run = replayedRun(*experiment, History::Detail::Peaks, context.progress)] {
                    pinned_[experiment] = run.history;
                    scheduleRefresh();
                });
        });
    }
    if (pinned_.empty() && !before.empty())
        replaying_.cancel();
    return frame;
}

void ErrorPage::refresh(const Frame& frame) {
    // A reference that ends mid-run leaves its errors on show, beside the totals.
    bool began = false;
    bool ended = false;
    for (const RunFrame* run : frame.runs()) {
        const auto& samples = run->history->samples();
        began = began || samples.empty() || !samples.front().noReference;
        ended = ended || (!samples.empty() && samples.back().noReference);
    }
    plot_->setVisible(began || !ended);
    totals_->setVisible(ended);
    requestPreview(frame);
    const auto& whole = preview_->result();
    clear_->setVisible(!plot_->isHidden() && (whole || !frame.previousRuns.empty()));
    averaged_->setVisible(!plot_->isHidden() &&
                          std::ranges::count(measuredFields(frame.equation.model), Field::JxAvg) >
                              0 &&
                          frame.hasTriangles());
    for (QWidget* control : switches_)
        control->setVisible(!plot_->isHidden());
    plot_->setChart(errorChart(withPinnedRuns(frame), view_.settings(),
                               {averaged_->isChecked(), whole ? &*whole : nullptr}));
    if (ended)
        totals_->setChart(totalsChart(frame));
}

} // namespace d2t4
