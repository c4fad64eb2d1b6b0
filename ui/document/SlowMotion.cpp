#include "ui/document/SlowMotion.h"

#include "ui/document/ViewModel.h"
#include "ui/worker/Simulation.h"

namespace d2t4 {
namespace {

/// The incoming populations already stand where the swap left them.
constexpr std::array<double, phaseCount> phaseSeconds{0, 0.9, 0.9, 0.9, 1.6};
constexpr double readingSeconds = 1.3;

} // namespace

SlowMotion::SlowMotion(Simulation& simulation, ViewModel& view)
    : simulation_(simulation), view_(view) {
    timer_.setInterval(25);
    connect(&timer_, &QTimer::timeout, this, &SlowMotion::tick);
    connect(&view, &ViewModel::changed, this, &SlowMotion::followView);
    connect(&simulation, &Simulation::frameReady, this, &SlowMotion::followFrame);
}

void SlowMotion::followView() {
    if (on_ == view_.settings().slowMotion)
        return;
    on_ = !on_;
    automatic_ = false;
    phaseAfterStep_.reset();
    enter(Phase::Incoming);
    if (!on_)
        return;
    simulation_.setPlaying(false);
    view_.set(&ViewSettings::panel, Panel::Triangle);
}

void SlowMotion::followFrame(const Frame& frame) {
    if (!simulation_.isCurrent() || frame.target)
        return;
    const bool replaced = std::exchange(generation_, frame.generation) != frame.generation;
    const std::int64_t before = std::exchange(step_, frame.step);
    const bool stepped = before != frame.step;
    const RunFrame& inspected = frame.run(simulation_.selected());
    const bool ownStepped = std::exchange(ownStep_, inspected.ownStep) != inspected.ownStep;
    if (!on_)
        return;
    // A coarser run B sits out some of the case's steps.
    if (phaseAfterStep_ && stepped && !ownStepped && !inspected.blownUp && frame.step > 0) {
        frame.step > before ? simulation_.stepOnce() : simulation_.seek(frame.step - 1);
        return;
    }
    // A new run may start by itself. Otherwise the user has pressed Play, and wants full speed.
    if (frame.playing && replaced)
        simulation_.setPlaying(false);
    else if (frame.playing)
        view_.set(&ViewSettings::slowMotion, false);
    if (frame.diverged)
        automatic_ = false;
    if (phaseAfterStep_ || replaced || stepped)
        enter(std::exchange(phaseAfterStep_, std::nullopt).value_or(Phase::Incoming));
}

void SlowMotion::enter(Phase phase) {
    phasePosition_ = {phase, phase == Phase::Incoming ? 1.0 : 0.0};
    inPhase_.restart();
    timer_.start();
    Q_EMIT changed();
    Q_EMIT moved();
}

void SlowMotion::next() {
    if (!on_ || phaseAfterStep_)
        return;
    if (phasePosition_.phase != Phase::Swap) {
        enter(static_cast<Phase>(static_cast<int>(phasePosition_.phase) + 1));
        return;
    }
    phaseAfterStep_ = Phase::Incoming;
    simulation_.stepOnce();
}

void SlowMotion::previous() {
    if (!on_ || phaseAfterStep_)
        return;
    if (phasePosition_.phase != Phase::Incoming) {
        enter(static_cast<Phase>(static_cast<int>(phasePosition_.phase) - 1));
    } else if (step_ > 0) {
        phaseAfterStep_ = Phase::Swap;
        simulation_.seek(step_ - 1);
    }
}

void SlowMotion::setAutomatic(bool automatic) {
    automatic_ = automatic && on_;
    if (automatic_ && phasePosition_.progress == 1)
        next();
    timer_.start();
    Q_EMIT changed();
}

void SlowMotion::tick() {
    const double duration = phaseSeconds[static_cast<int>(phasePosition_.phase)];
    if (phasePosition_.progress < 1) {
        phasePosition_.progress = std::min(1.0, inPhase_.seconds() / duration);
        Q_EMIT moved();
    } else if (!automatic_) {
        timer_.stop();
    } else if (inPhase_.seconds() > duration + readingSeconds) {
        next();
    }
}

} // namespace d2t4
