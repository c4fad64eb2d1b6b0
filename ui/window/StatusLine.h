#pragma once

#include "ui/worker/Frame.h"

#include <QStatusBar>

#include <functional>

class QLabel;
class QProgressBar;
class QToolButton;

namespace d2t4 {

class Simulation;

/// A bar, with what it measures and a way to cancel that. Hidden when there is nothing to wait for.
class Meter : public QWidget {
    Q_OBJECT

public:
    explicit Meter(const QString& name);

    void display(const QString& activity, double fraction);

Q_SIGNALS:
    void cancelled();

private:
    QLabel* activity_;
    QProgressBar* bar_;
};

/// Stability, size, mass drift and pace; and the progress of slow work.
class StatusLine : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusLine(Simulation& simulation);

    /// A meter for some other work.
    Meter* addMeter(const QString& name);

private:
    void showFrame(const Frame& frame);

    QLabel* summary_;
    Meter* simulationMeter_;
};

} // namespace d2t4
