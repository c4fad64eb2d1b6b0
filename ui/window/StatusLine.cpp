#include "ui/window/StatusLine.h"

#include "core/analysis/Spectrum.h"
#include "ui/style/MathText.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ProgressMeter.h"
#include "ui/worker/Simulation.h"

#include <QEvent>
#include <QHBoxLayout>
#include <QLabel>

namespace d2t4 {

namespace {

bool hasWalls(const Case& experiment) {
    return experiment.settings.domain() != Domain::Rectangle ||
           std::any_of(experiment.events.begin(), experiment.events.end(), [](const Event& event) {
               return std::holds_alternative<Stroke>(event.action);
           });
}

QString instabilityOf(const Frame& frame) {
    if (isStableRadius(frame.spectralRadius))
        return StatusLine::tr("blown up");
    // Enough digits to show how it differs from 1.
    const int digits = frame.spectralRadius < 1.001 ? 8 : 5;
    return (frame.diverged ? StatusLine::tr("blown up: spectral radius %1")
                           : StatusLine::tr("unstable: spectral radius %1, so it will blow up"))
        .arg(mathNumber(frame.spectralRadius, digits));
}

/// As a share of ∫|ρ|, and apart from what the user has added or walled in.
std::optional<double> massDrift(const History& history) {
    if (history.samples().empty())
        return std::nullopt;
    const Sample& first = history.samples().front();
    const Sample& last = history.samples().back();
    const double scale =
        std::max({first.totals.absoluteMass, last.totals.absoluteMass, std::abs(last.massAdded)});
    const double change =
        (last.totals.mass - last.massAdded) - (first.totals.mass - first.massAdded);
    return scale > 0 ? std::abs(change) / scale : 0;
}

} // namespace

StatusLine::StatusLine(Simulation& simulation)
    : simulation_(simulation), summary_(mathLabel()),
      simulationMeter_(addMeter("simulationMeter")) {
    setSizeGripEnabled(false);
    summary_->setObjectName("summary");
    summary_->setIndent(10);
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    summary_->setMinimumHeight(fontMetrics().height() + 8);
    summary_->setToolTip(
        tr("Stable means that no eigenvalue of G(k) is larger than 1, at any k.\n"
           "Mass drift is the change of ∫ρ as a share of ∫|ρ|. It should stay at round-off."));
    addWidget(summary_, 1);
    connect(&simulation, &Simulation::frameReady, this, &StatusLine::showFrame);
    connect(&simulation, &Simulation::busy, this, [this](double fraction) {
        simulationMeter_->display(tr("Building the mesh"), fraction);
    });
    connect(simulationMeter_, &ProgressMeter::cancelled, &simulation, &Simulation::cancel);
}

void StatusLine::changeEvent(QEvent* event) {
    // The summary's colours are part of its text, and a paused run sends no new frame.
    if (event->type() == QEvent::PaletteChange && simulation_.frame())
        showFrame(*simulation_.frame());
    QStatusBar::changeEvent(event);
}

ProgressMeter* StatusLine::addMeter(const QString& name) {
    auto* meter = new ProgressMeter(name);
    addPermanentWidget(meter);
    return meter;
}

void StatusLine::showFrame(const Frame& frame) {
    const bool stable = isStableRadius(frame.spectralRadius) && !frame.diverged;
    const PlotStyle plotStyle = PlotStyle::of(*this);
    QStringList parts{frame.openCells == 1 ? tr("1 triangle")
                                           : tr("%1 triangles").arg(countText(frame.openCells))};

    const bool leaks =
        !conservesMass(frame.experiment->settings.walls()) && hasWalls(*frame.experiment);
    if (leaks && !frame.history->samples().empty())
        parts << tr("mass %1").arg(mathNumber(frame.history->samples().back().totals.mass, 3));
    else if (const auto drift = massDrift(*frame.history))
        parts << (*drift < 1e-16 ? tr("mass drift < 10^{−16}")
                                 : tr("mass drift %1").arg(mathNumber(*drift, 1)));
    if (frame.playing && frame.stepsPerSecond > 0)
        parts << tr("%1 steps/s")
                     .arg(frame.stepsPerSecond < 10 ? mathNumber(frame.stepsPerSecond, 2)
                                                    : countText(qRound64(frame.stepsPerSecond)));
    summary_->setText(QString("<span style='color:%1'>● %2</span> &nbsp;·&nbsp; %3")
                          .arg((stable ? plotStyle.curve(2) : plotStyle.warning).name(),
                               stable ? tr("stable") : mathToHtml(instabilityOf(frame)),
                               mathToHtml(parts.join("\u00a0 ·\u00a0 "))));
    if (frame.target)
        simulationMeter_->display(tr("Replaying to step %1").arg(countText(*frame.target)),
                                  static_cast<double>(frame.step) /
                                      static_cast<double>(*frame.target));
    else
        simulationMeter_->hide();
}

} // namespace d2t4
