#pragma once

#include "ui/widgets/Controls.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

class Simulation;

/// Goes back to any step that the run has reached.
class TimeSlider : public Slider {
    Q_OBJECT

public:
    explicit TimeSlider(Simulation& simulation);

private:
    void showFrame(const Frame& frame);

    Simulation& simulation_;
    std::int64_t stepsPerPosition_ = 1;
    std::int64_t furthest_ = 0;
};

} // namespace d2t4
