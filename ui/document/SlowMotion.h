#pragma once

#include "core/base/Stopwatch.h"
#include "ui/document/Phase.h"

#include <QTimer>

#include <optional>

namespace d2t4 {

class Simulation;
class ViewModel;
struct Frame;

/// Walks through the phases of the step that a paused run is about to take, and has it take that
/// step after the last of them.
class SlowMotion : public QObject {
    Q_OBJECT

public:
    SlowMotion(Simulation& simulation, ViewModel& view);

    bool isOn() const { return on_; }
    bool isAutomatic() const { return automatic_; }
    PhasePosition phasePosition() const { return phasePosition_; }

    void enter(Phase phase);
    void next();
    /// Goes back a phase. From the first phase it goes to the swap of the step before.
    void previous();
    void setAutomatic(bool automatic);

Q_SIGNALS:
    /// The phase has changed, or slow motion or its auto-play was switched on or off.
    void changed();
    /// The animation has gone on a little.
    void moved();

private:
    void followView();
    void followFrame(const Frame& frame);
    void tick();

    Simulation& simulation_;
    ViewModel& view_;
    bool on_ = false;
    bool automatic_ = false;
    PhasePosition phasePosition_;
    std::optional<Phase> phaseAfterStep_; ///< The phase to enter once the run is at another step.
    std::uint64_t generation_ = 0;
    std::int64_t step_ = 0;
    std::int64_t ownStep_ = 0; ///< The selected run's own step.
    QTimer timer_;
    Stopwatch inPhase_;
};

} // namespace d2t4
