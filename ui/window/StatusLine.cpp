#include "ui/window/StatusLine.h"

#include "core/analysis/Spectrum.h"
#include "core/unstructured/UnstructuredGrid.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ProgressMeter.h"
#include "ui/worker/Simulation.h"

namespace d2t4 {

namespace {

QString instabilityOf(const RunFrame& frame) {
    if (isStableRadius(frame.spectralRadius))
        return tr("blown up");
    // Enough digits to show how it differs from 1.
    const int digits = frame.spectralRadius < 1.001 ? 8 : 5;
    return (frame.blownUp ? tr("blown up: spectral radius %1")
                          : tr("unstable: spectral radius %1, so it will blow up"))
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
    const double change = (last.totals.mass - last.massAdded - last.massFromSources) -
                          (first.totals.mass - first.massAdded);
    return scale > 0 ? std::abs(change) / scale : 0;
}

/// Empty while no mass has come from a source or gone through a wall.
QString massBalance(const History& history, std::int64_t step) {
    const auto later = std::ranges::upper_bound(history.samples(), step, {}, &Sample::step);
    if (later == history.samples().begin())
        return {};
    const Sample& now = *std::prev(later);
    const auto signedText = [](double mass) { return (mass > 0 ? "+" : "") + mathNumber(mass, 3); };
    QStringList flows;
    if (std::abs(now.massFromSources) > 1e-13 * now.totals.absoluteMass)
        flows << tr("%1 from sources").arg(signedText(now.massFromSources));
    if (std::abs(now.massThroughWalls) > 1e-13 * now.totals.absoluteMass)
        flows << tr("%1 through walls").arg(signedText(now.massThroughWalls));
    return flows.isEmpty()
               ? QString()
               : tr("mass %1: %2").arg(mathNumber(now.totals.mass, 3), flows.join(", "));
}

constexpr const char* separator = " &nbsp;·&nbsp; ";

QString cellCountText(const RunFrame& run) {
    const std::array<QString, latticeNames.size()> one{tr("1 triangle"), tr("1 square"),
                                                       tr("1 hexagon")};
    if (const UnstructuredGrid* grid = asUnstructured(*run.grid);
        grid != nullptr && !grid->meshReport().isStaircase && grid->meshReport().merges > 0)
        return run.openCells == 1 ? tr("1 cell") : tr("%1 cells").arg(countText(run.openCells));
    return run.openCells == 1 ? one[static_cast<int>(run.equation.lattice)]
                              : countText(run.openCells) + ' ' + labelOf(run.equation.lattice);
}

/// Rich text. Each warning is a link to its position.
QString summaryOf(const Frame& frame, const RunFrame& run, const PlotStyle& plotStyle) {
    QStringList parts{stabilityLightOf(frame, run, plotStyle, LightWords::Full)};
    for (int i = 0; i < std::ssize(frame.warnings); ++i)
        if (const Warning& warning = frame.warnings[i];
            warning.run == run.id && warning.kind != WarningKind::Unstable)
            parts << QString("<a href='%1' style='color:%2'>%3</a>")
                         .arg(QString::number(i),
                              (warning.isExpected ? plotStyle.mutedText : plotStyle.warning).name(),
                              warning.isExpected ? tr("%1, on purpose").arg(toQt(warning.summary))
                                                 : toQt(warning.summary));
    parts << mathToHtml(cellCountText(run));
    if (const QString balance = massBalance(*run.history, run.ownStep); !balance.isEmpty())
        parts << mathToHtml(balance);
    else if (const auto drift = massDrift(*run.history))
        parts << mathToHtml(*drift < 1e-16 ? tr("mass drift < 10^{−16}")
                                           : tr("mass drift %1").arg(mathNumber(*drift, 1)));
    return parts.join(separator);
}

} // namespace

QString stabilityLightOf(const Frame& frame, const RunFrame& run, const PlotStyle& plotStyle,
                         LightWords words) {
    const bool stable = isStableRadius(run.spectralRadius) && !run.blownUp;
    const bool trusted = std::ranges::none_of(frame.warnings, [&](const Warning& warning) {
        return warning.run == run.id && spoilsResult(warning.kind) && !warning.isExpected;
    });
    const QString fault = words == LightWords::Full ? mathToHtml(instabilityOf(run))
                          : run.blownUp             ? tr("blown up")
                                                    : tr("unstable");
    return QString("<span style='color:%1'>● %2%3</span>")
        .arg((stable && trusted ? plotStyle.curve(2) : plotStyle.warning).name(),
             frame.second ? labelOf(run.id) + ": " : "",
             !stable   ? fault
             : trusted ? tr("stable")
                       : tr("stable, but misleading"));
}

StatusLine::StatusLine(Simulation& simulation)
    : summary_(named(mathLabel(), "summary")), simulationMeter_(addMeter("simulationMeter")) {
    setSizeGripEnabled(false);
    summary_->setIndent(10);
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    summary_->setMinimumHeight(fontMetrics().height() + 8);
    summary_->setToolTip(
        tr("Stable means that no eigenvalue of G(k) is larger than 1, at any k.\n"
           "Mass drift is the change of ∫ρ as a share of ∫|ρ|. It should stay at round-off.\n"
           "With sources or walls that let mass pass, it says instead what each has brought since "
           "the start."));
    summary_->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
    connect(summary_, &QLabel::linkActivated, this,
            [this](const QString& position) { Q_EMIT warningChosen(position.toInt()); });
    addWidget(summary_, 1);
    connect(&simulation, &Simulation::frameReady, this, &StatusLine::showFrame);
    connect(&simulation, &Simulation::busy, this, [this](double fraction) {
        simulationMeter_->display(tr("Building the mesh"), fraction);
    });
    connect(simulationMeter_, &ProgressMeter::cancelled, &simulation, &Simulation::cancel);
    // The summary's colours are part of its text, and a paused run sends no new frame.
    onEvent(*this, QEvent::PaletteChange, [this, &simulation] {
        if (simulation.frame())
            showFrame(*simulation.frame());
    });
}

ProgressMeter* StatusLine::addMeter(const QString& name) {
    auto* meter = new ProgressMeter(name);
    addPermanentWidget(meter);
    return meter;
}

void StatusLine::showFrame(const Frame& frame) {
    QStringList parts;
    for (const RunFrame* run : frame.runs())
        parts << summaryOf(frame, *run, PlotStyle::of(*this));
    QString text = parts.join("&nbsp; &nbsp; &nbsp; &nbsp;");
    if (frame.playing && frame.stepsPerSecond > 0)
        text += separator + mathToHtml(tr("%1 steps/s")
                                           .arg(frame.stepsPerSecond < 10
                                                    ? mathNumber(frame.stepsPerSecond, 2)
                                                    : countText(qRound64(frame.stepsPerSecond))));
    summary_->setText(text);
    summary_->setFocusPolicy(text.contains("<a ") ? Qt::TabFocus : Qt::NoFocus);

    if (frame.target)
        simulationMeter_->display(tr("Replaying to step %1").arg(countText(*frame.target)),
                                  static_cast<double>(frame.step) /
                                      static_cast<double>(*frame.target));
    else
        simulationMeter_->hide();
}

} // namespace d2t4
