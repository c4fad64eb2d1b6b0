#include "ui/window/TimeSlider.h"

#include "ui/worker/Simulation.h"

namespace d2t4 {

TimeSlider::TimeSlider(Simulation& simulation) : Slider("time"), simulation_(simulation) {
    setAccessibleName(tr("Time"));
    setToolTip(tr("Drag to go back to an earlier step. The arrow keys move by one."));
    setMinimumWidth(60);
    connect(this, &Slider::valueChanged, this, [this](int position) {
        simulation_.seek(std::min(furthest_, position * stepsPerPosition_));
    });
    connect(&simulation, &Simulation::frameReady, this, &TimeSlider::showFrame);
}

void TimeSlider::showFrame(const Frame& frame) {
    if (isSliderDown() || !simulation_.isCurrent())
        return;
    constexpr std::int64_t mostPositions = 1'000'000'000;
    furthest_ = frame.furthest;
    stepsPerPosition_ = furthest_ / mostPositions + 1;
    const auto positionOf = [this](std::int64_t step) {
        return static_cast<int>((step + stepsPerPosition_ - 1) / stepsPerPosition_);
    };
    const QSignalBlocker quiet(this);
    setMaximum(positionOf(furthest_));
    setPageStep(maximum() / 10 + 1);
    setValue(positionOf(frame.target.value_or(frame.step)));
}

} // namespace d2t4
