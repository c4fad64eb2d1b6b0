#pragma once

#include "ui/tabs/PlotPage.h"
#include "ui/worker/Task.h"

class QToolButton;

namespace d2t4 {

class ErrorPreview;

/// The tab that plots the error against time, or the totals where there is no exact solution.
class ErrorPage : public PlotPage {
    Q_OBJECT

public:
    ErrorPage(Simulation& simulation, ViewModel& view);

protected:
    void refresh(const Frame& frame) override;

    void hideEvent(QHideEvent* event) override;

private:
    void requestPreview(const Frame& frame);
    /// Fills in the histories of the runs that a saved case has kept, as their replays end.
    Frame withPinnedRuns(Frame frame);

    ViewModel& view_;
    Plot* plot_;
    Plot* totals_;
    QList<QWidget*> switches_;
    QToolButton* clear_;
    QToolButton* averaged_;
    ErrorPreview* preview_;
    std::optional<std::uint64_t> tunedIn_; ///< The generation in which a parameter was changed.
    std::map<std::shared_ptr<const Case>, std::shared_ptr<const History>> pinned_;
    Task replaying_;
};

} // namespace d2t4
