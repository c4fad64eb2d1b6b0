#pragma once

#include "core/base/Stopwatch.h"
#include "ui/view/Phase.h"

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
    /// The one that everything showing this view shares. The view owns it.
    static SlowMotion& of(Simulation& simulation, ViewModel& view);

    bool isOn() const { return on_; }
    bool isAutomatic() const { return automatic_; }
    Instant instant() const { return instant_; }

    void enter(Phase phase);
    void next();
    /// From the first phase, this goes back to the swap of the step before.
    void previous();
    void setAutomatic(bool automatic);

Q_SIGNALS:
    /// Of the phase, or of being on or automatic.
    void changed();
    /// The animation has gone on a little.
    void moved();

private:
    SlowMotion(Simulation& simulation, ViewModel& view);

    void followView();
    void followFrame(const Frame& frame);
    void tick();

    Simulation& simulation_;
    ViewModel& view_;
    bool on_ = false;
    bool automatic_ = false;
    Instant instant_;
    std::optional<Phase> landing_; ///< Where to go on once the run has reached another step.
    std::uint64_t generation_ = 0;
    std::int64_t step_ = 0;
    QTimer timer_;
    Stopwatch inPhase_;
};

} // namespace d2t4
