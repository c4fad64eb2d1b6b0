#pragma once

#include "core/base/Stopwatch.h"
#include "ui/worker/Frame.h"

#include <QTimer>
#include <QWidget>

class QHBoxLayout;

namespace d2t4 {

class Simulation;

/// One tab below the picture. It does no work while it is hidden, and while it shows it takes a
/// small share of the window's time, however fast the frames come.
class PlotPage : public QWidget {
    Q_OBJECT

public:
    PlotPage(Simulation& simulation, const QString& name, const QString& title);

    /// The page's own switches, which stand beside the tabs.
    QWidget* controls() const { return controls_; }
    /// Brings the page up to date at once.
    void flush();

protected:
    Simulation& simulation() const { return simulation_; }
    void addControl(QWidget* control);
    void scheduleRefresh();
    virtual void refresh(const Frame& frame) = 0;
    void showEvent(QShowEvent* event) override;

private:
    Simulation& simulation_;
    QWidget* controls_;
    QTimer timer_;
    Stopwatch sinceRefresh_;
};

} // namespace d2t4
