#include "ui/theory/SpectrumPage.h"

#include "core/analysis/Spectrum.h"
#include "ui/charts/ChartLegend.h"
#include "ui/charts/Plot.h"
#include "ui/style/MathText.h"
#include "ui/view/ViewBindings.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/worker/Simulation.h"

#include <QCheckBox>

#include <map>

namespace d2t4 {

namespace {

constexpr int speedId = static_cast<int>(SpectrumPlot::Speed);
constexpr int zoneId = static_cast<int>(SpectrumPlot::Radius);
constexpr int directionId = static_cast<int>(SpectrumPlot::Direction);
constexpr int eigenvaluesId = static_cast<int>(SpectrumPlot::Eigenvalues);
constexpr int decayId = static_cast<int>(SpectrumPlot::Decay);
constexpr double notchesPerUnit = 100;

double degreesOf(Vec2 k) {
    return std::atan2(k.y, k.x) * 180 / pi;
}

} // namespace

SpectrumPage::SpectrumPage(Simulation& simulation, ViewModel& view)
    : PlotPage(simulation, "spectrumPage", tr("Spectrum")), view_(view),
      eigenvalues_(new Plot(PlotKind::Eigenvalues)), decay_(new Plot(PlotKind::Decay)),
      speed_(new Plot(PlotKind::WaveSpeed)), direction_(new Plot(PlotKind::Direction)),
      zone_(new Plot(PlotKind::Radius)), naive_(new QCheckBox(tr("Naive"))),
      plotSelector_(new SegmentedControl("spectrum")), angleLabel_(mathLabel()),
      sizeLabel_(mathLabel()), angle_(new Slider("spectrum.angle")),
      size_(new Slider("spectrum.size")),
      toMode_(textButton("spectrum.mode", tr("The mode's k"),
                         tr("Follow the wave vector of the start's mode again"))),
      legend_(new LegendStrip) {
    QLayout* plots = layOutRow(nullptr, {makeWaveControls(),
                                         {eigenvalues_, 6},
                                         {decay_, 7},
                                         {speed_, 7},
                                         {direction_, 7},
                                         {zone_, 7}});
    layOutColumn(this, {legend_, {plots, 1}}, {}, 0);
    speed_->hide();
    direction_->hide();
    // The plots must not shift as the labels change.
    const auto fitWaveControls = [this] {
        angle_->parentWidget()->setFixedWidth(
            fontMetrics().horizontalAdvance(tr("Direction %1°").arg("−180")) + 16);
    };
    fitWaveControls();
    onEvent(*this, QEvent::FontChange, fitWaveControls);
    addSwitches(view);
    zone_->enablePicking();
    connect(zone_, &Plot::picked, this, [this](Vec2 k) { choose(degreesOf(k), length(k)); });
}

QWidget* SpectrumPage::makeWaveControls() {
    angle_->setRange(-180, 180);
    angle_->setPageStep(15);
    angle_->setAccessibleName(tr("Direction of the wave vector"));
    angle_->setToolTip(tr("The angle from the x axis to k"));
    size_->setAccessibleName(tr("Size of the wave vector"));
    size_->setToolTip(tr("Where along that direction the eigenvalues are taken"));
    size_->meaningOf = [](int notch) { return notch / notchesPerUnit; };
    toMode_->setAutoRaise(true);
    connect(angle_, &Slider::valueChanged, this,
            [this](int degrees) { choose(degrees, wave_.size); });
    connect(size_, &Slider::valueChanged, this,
            [this](int notch) { choose(wave_.degrees, notch / notchesPerUnit); });
    connect(toMode_, &QToolButton::clicked, this, [this] { view_.set(&PlotSettings::wave, {}); });

    return columnWidget(
        {BoxItem::stretch(), angleLabel_, angle_, sizeLabel_, size_, toMode_, BoxItem::stretch()},
        {10, 0, 0, 0}, 4);
}

bool SpectrumPage::isRoomy() const {
    const int line = fontMetrics().height();
    return width() >= 58 * line && width() > 2 * height();
}

void SpectrumPage::resizeEvent(QResizeEvent*) {
    shown_.clear();
    scheduleRefresh();
}

int SpectrumPage::chosenPlot(Model model) const {
    const bool isThird = wanted_ != SpectrumPlot::Eigenvalues && wanted_ != SpectrumPlot::Decay;
    if (wanted_ != SpectrumPlot::Automatic && (isThird || !showsThree_))
        return static_cast<int>(wanted_);
    // The speed is where the naive analyses fail most plainly.
    if (naive_->isChecked() || (showsThree_ && descriptionOf(model).carriesSound))
        return speedId;
    return showsThree_ ? zoneId : eigenvaluesId;
}

void SpectrumPage::addSwitches(ViewModel& view) {
    naive_->setObjectName("spectrum.naive");
    naive_->setToolTip(tr("Lay over the true curves what one triangle alone would predict, to "
                          "fourth order (the paper's appendices A to C)"));
    plotSelector_->add(eigenvaluesId, "eigenvalues", tr("Eigenvalues"),
                       tr("Those of G(k), in the complex plane"));
    plotSelector_->add(decayId, "decay", tr("Decay"), tr("The decay rate of a wave against |k|"));
    plotSelector_->add(speedId, "speed", tr("Speed"), tr("The speed of a wave against |k|"));
    plotSelector_->add(directionId, "direction", tr("Direction"),
                       tr("The speed of sound, or the decay rate, against the wave's direction"));
    plotSelector_->add(zoneId, "zone", tr("Radius"),
                       tr("The largest |eigenvalue| at each k. Above 1, that wave grows."));
    addRegularLatticeNote();
    addControls({naive_, plotSelector_});
    connect(&view, &ViewModel::changed, this, [this](const ViewSettings& settings) {
        const bool changed =
            std::exchange(wanted_, settings.spectrumPlot) != settings.spectrumPlot ||
            naive_->isChecked() != settings.naive;
        naive_->setChecked(settings.naive);
        scheduleRefresh(); // For another wave.
        if (!changed)
            return;
        shown_.clear();
        if (isVisible())
            flush();
    });
    connect(naive_, &QCheckBox::clicked, this, [this, &view](bool on) {
        ViewSettings settings = view.settings();
        settings.naive = on;
        if (on)
            settings.spectrumPlot = SpectrumPlot::Automatic;
        view.replace(settings);
        shown_.clear();
        flush();
    });
    setWhenChosen(plotSelector_, view, &ViewSettings::spectrumPlot);
}

void SpectrumPage::choose(double degrees, double size) {
    view_.set(&PlotSettings::wave, Vec2{degrees, size});
}

void SpectrumPage::showWave(Lattice lattice) {
    const QSignalBlocker quiet(size_);
    size_->setRange(0, qRound(notchesPerUnit * length(zoneCorners(lattice).front())));
    angleLabel_->setText(tr("Direction %1°").arg(mathNumber(wave_.degrees, 3)));
    sizeLabel_->setText(tr("|k|Δx = %1").arg(mathNumber(wave_.size, 3)));
    angle_->display(qRound(wave_.degrees));
    size_->display(qRound(notchesPerUnit * wave_.size));
    toMode_->setEnabled(view_.settings().plots.wave.has_value());
}

void SpectrumPage::refresh(const Frame& frame) {
    if (std::exchange(showsThree_, isRoomy()) != isRoomy())
        shown_.clear();
    for (const int id : {eigenvaluesId, decayId})
        plotSelector_->setButtonVisible(id, !showsThree_);
    plotSelector_->setCurrent(chosenPlot(frame.equation.model));
    naive_->setVisible(!frame.second && frame.hasTriangles());
    const std::vector<SpectrumCut> cuts =
        spectrumCutsOf(frame, view_.settings(), simulation().selected());
    const SpectrumCut cut = simulation().selected() == RunId::A ? cuts.front() : cuts.back();
    const Vec2 wave = view_.settings().plots.wave.value_or(Vec2{degreesOf(cut.heading), cut.size});
    wave_ = {wave.x, wave.y};
    showWave(cut.equation.lattice);
    const bool sameRun = std::exchange(selected_, cut) == cut;
    if (std::exchange(shown_, cuts) == cuts && sameRun)
        return;

    const int chosen = plotSelector_->current();
    const std::map<int, Plot*> plots{{eigenvaluesId, eigenvalues_},
                                     {decayId, decay_},
                                     {speedId, speed_},
                                     {directionId, direction_},
                                     {zoneId, zone_}};
    const auto isShown = [&](int id) {
        return id == chosen || (showsThree_ && (id == eigenvaluesId || id == decayId));
    };
    for (const bool shown : {false, true}) // Those that go first, or the page would grow.
        for (const auto& [id, plot] : plots)
            if (isShown(id) == shown)
                plot->setVisible(shown);
    for (Plot* plot : {eigenvalues_, decay_, speed_})
        plot->setLegend(showsThree_ ? Plot::Legend::Shared : Plot::Legend::Own);
    // Alone, the circle needs the height more than the width.
    if (!showsThree_ && width() > 1.6 * height())
        eigenvalues_->setLegend(Plot::Legend::Beside);
    legend_->setVisible(showsThree_);
    eigenvalues_->setChart(eigenvalueChart(cuts));
    decay_->setChart(decayChart(cuts));
    legend_->display(sharedLegend(eigenvalues_->chart(), decay_->chart()));
    if (chosen == zoneId) {
        mapZone(cut.equation);
        zone_->setChart(zoneChart(cut, radii_));
    } else if (chosen == speedId || chosen == directionId) {
        plots.at(chosen)->setChart(chosen == speedId ? speedChart(cuts) : directionChart(cuts));
    }
}

void SpectrumPage::mapZone(const Equation& equation) {
    const auto before = std::exchange(mapped_, equation);
    if (before && before->parameters == equation.parameters && before->lattice == equation.lattice)
        return;
    if (before && before->lattice != equation.lattice)
        radii_.reset();
    task_.start([this, equation](const Task::Context& context) {
        // The coarse map is quick enough to keep up with a drag.
        for (const int half : {14, 70})
            context.deliver([this, radii = radiusOverZone(equation, half, context.progress)] {
                radii_ = radii;
                if (!shown_.empty())
                    zone_->setChart(zoneChart(selected_, radii_));
            });
    });
}

void SpectrumPage::hideEvent(QHideEvent*) {
    if (!task_.isRunning())
        return;
    task_.cancel();
    mapped_.reset();
    shown_.clear();
}

} // namespace d2t4
