#pragma once

#include "ui/worker/Frame.h"

#include <QStatusBar>

#include <functional>

class QLabel;

namespace d2t4 {

class ProgressMeter;
class Simulation;

/// Stability, size, mass drift and pace; and the progress of slow work.
class StatusLine : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusLine(Simulation& simulation);

    /// Adds a progress meter for work other than the simulation's.
    ProgressMeter* addMeter(const QString& name);

protected:
    void changeEvent(QEvent* event) override;

private:
    void showFrame(const Frame& frame);

    const Simulation& simulation_;
    QLabel* summary_;
    ProgressMeter* simulationMeter_;
};

} // namespace d2t4
