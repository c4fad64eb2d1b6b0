#include "ui/inspector/ParticlePage.h"

#include "ui/style/MathText.h"
#include "ui/style/Theme.h"
#include "ui/view/ViewBindings.h"
#include "ui/worker/Simulation.h"

#include <QPainter>

namespace d2t4 {
namespace {

constexpr std::int64_t mostParticleSteps = 500;

} // namespace

ParticlePage::ParticlePage(Simulation& simulation, ViewModel& view)
    : PlotPage(simulation, "particlePage", tr("Particles")), view_(view),
      counts_(new SegmentedControl("particles")) {
    setAccessibleName(tr("Particles that hop between the cells"));
    counts_->setAccessibleName(tr("How many particles"));
    for (const int count : {1, 100, 10000})
        counts_->add(count, QString::number(count), countText(count), tr("How many particles hop"));
    addControls({counts_});
    setAvailable(false);
    hop_.setStartValue(1.0);
    hop_.setEndValue(0.0);
    hop_.setEasingCurve(QEasingCurve::InOutQuad);
    connect(&hop_, &QVariantAnimation::valueChanged, this, [this] { update(); });
    setWhenChosen(counts_, view, &ViewSettings::particles);
    connect(&view, &ViewModel::changed, this, [this](const ViewSettings& now) {
        setAvailable(now.panel == Panel::Particles);
        scheduleRefresh();
    });
}

void ParticlePage::restart(const Frame& frame) {
    experiment_ = frame.experiment;
    count_ = qRound(view_.settings().particles);
    counts_->setCurrent(count_);
    walk_.reset();
    note_ = tr("Take a regular lattice of at most %1 cells to see particles.")
                .arg(countText(RandomWalk::mostCells));
    if (frame.grid->cellCount() > RandomWalk::mostCells || !cellsRepeat(*frame.grid))
        return;
    try {
        Case alone = *experiment_;
        alone.compare.reset();
        walk_.emplace(Run(alone), count_);
    } catch (const InputError& error) {
        note_ = error.what();
    }
}

void ParticlePage::refresh(const Frame& frame) {
    if (experiment_ != frame.experiment || count_ != qRound(view_.settings().particles) ||
        (walk_ && walk_->step() > frame.step))
        restart(frame);
    update();
    if (!walk_)
        return;
    const std::int64_t target = std::min(frame.step, mostParticleSteps);
    if (walk_->step() < target) {
        hop_.stop();
        hop_.setDuration(qRound(std::min(400.0, 800 / view_.settings().speed)));
        hop_.start();
    }
    while (walk_->step() < target)
        walk_->advance();
    const Parameters& rates = frame.equation.parameters;
    note_ = frame.step > target ? tr("The particles stop at step %1.").arg(target)
            : std::abs(rates.sJ - 1) + std::abs(rates.sE - 1) > 1e-9
                ? tr("These particles hop as if both rates were 1.")
                : tr("Step %1").arg(target);
}

void ParticlePage::paintEvent(QPaintEvent*) {
    const PlotStyle style = PlotStyle::of(*this);
    QPainter painter(this);
    painter.fillRect(rect(), style.background);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(style.mutedText);
    const QRectF room = QRectF(rect()).adjusted(8, 8, -8, -4);
    if (!walk_) {
        painter.drawText(room, Qt::AlignCenter | Qt::TextWordWrap, note_);
        return;
    }
    const Box box = walk_->grid().bounds();
    const Vec2 size = box.high - box.low;
    const double line = 1.4 * style.lineHeight();
    const double scale = std::min(room.width() / size.x, (room.height() - line) / size.y);
    QTransform toScreen =
        QTransform::fromTranslate(room.center().x(), room.center().y() - line / 2);
    toScreen.scale(scale, -scale).translate(-box.low.x - size.x / 2, -box.low.y - size.y / 2);
    const QRectF domain = toScreen.mapRect(QRectF(box.low.x, box.low.y, size.x, size.y));
    painter.drawText(QRectF(room.left(), domain.bottom(), room.width(), line), Qt::AlignCenter,
                     note_);
    painter.setClipRect(domain.adjusted(-1, -1, 1, 1));
    paintCells(painter, toScreen);
    paintParticles(painter, toScreen);
}

void ParticlePage::paintCells(QPainter& painter, const QTransform& toScreen) const {
    painter.setPen(withAlpha(PlotStyle::of(*this).mutedText, 0.5));
    for (const auto& [from, to] : walk_->grid().edgeLines(walk_->grid().bounds()))
        painter.drawLine(toScreen.map(QLineF(from.x, from.y, to.x, to.y)));
}

void ParticlePage::paintParticles(QPainter& painter, const QTransform& toScreen) const {
    const CellGrid& grid = walk_->grid();
    const double toGo =
        hop_.state() == QAbstractAnimation::Running ? hop_.currentValue().toDouble() : 0;
    QPolygonF dots;
    double index = 0;
    for (const RandomWalk::Particle& particle : walk_->particles()) {
        // Each keeps its own offset in a cell, by the golden angle.
        const double reach = 0.48 * grid.spacing() * std::sqrt(std::fmod(0.7548777 * index, 1.0));
        const Vec2 offset{std::cos(2.3999632 * index), std::sin(2.3999632 * index)};
        const Vec2 at =
            grid.centre(PlacedCell::of(particle.cell)) + reach * offset - toGo * particle.hop;
        dots << toScreen.map(QPointF(at.x, at.y));
        ++index;
    }
    const double width = std::max(1.3, 0.45 * grid.spacing() * toScreen.m11() / std::cbrt(count_));
    painter.setPen(QPen(withAlpha(PlotStyle::of(*this).curve(1), count_ > 1000 ? 0.55 : 0.9), width,
                        Qt::SolidLine, count_ > 1000 ? Qt::SquareCap : Qt::RoundCap));
    painter.drawPoints(dots);
}

} // namespace d2t4
