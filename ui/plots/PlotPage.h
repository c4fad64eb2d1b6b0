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
    /// False while the page has nothing to show, and so no tab.
    bool isOffered() const { return offered_; }

Q_SIGNALS:
    void offerChanged();

protected:
    Simulation& simulation() const { return simulation_; }
    void addControl(QWidget* control);
    void setOffered(bool offered);
    void scheduleRefresh();
    virtual void refresh(const Frame& frame) = 0;
    void showEvent(QShowEvent* event) override;

private:
    Simulation& simulation_;
    QWidget* controls_;
    QTimer timer_;
    Stopwatch sinceRefresh_;
    bool offered_ = true;
};

} // namespace d2t4
