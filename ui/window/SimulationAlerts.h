#pragma once

#include "core/base/Stopwatch.h"
#include "ui/worker/Frame.h"

#include <QObject>

namespace d2t4 {

class Banner;
class Simulation;

/// Tells the user when the simulation refuses something or blows up, and offers the way back.
class SimulationAlerts : public QObject {
    Q_OBJECT

public:
    SimulationAlerts(Simulation& simulation, Banner& banner);

private:
    void showFrame(const Frame& frame);
    /// Empty if no run has blown up.
    static QString describeBlowUps(const Frame& frame);
    void reportBlowUp();
    void offerLaterDrawing(const Frame& frame);

    Simulation& simulation_;
    Banner& banner_;
    std::shared_ptr<const Case> experiment_;
    std::uint64_t generation_ = 0;
    QString laterDrawing_;
    QString refusal_;
    Stopwatch sinceRefusal_;
    QString blowUp_; ///< What was said of the present blow-up, if there is one.
};

} // namespace d2t4
