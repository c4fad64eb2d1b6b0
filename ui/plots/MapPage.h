#pragma once

#include "core/experiment/Timeline.h"
#include "core/study/Sweep.h"
#include "ui/plots/PlotPage.h"
#include "ui/worker/Task.h"

class QCheckBox;
class QLabel;
class QToolButton;

namespace d2t4 {

class NumberBox;
class Plot;
class SegmentedControl;
class ViewModel;

/// An error or the spectral radius over two of s_j, s_e and α. A click on it moves the sliders.
class MapPage : public PlotPage {
    Q_OBJECT

public:
    MapPage(Simulation& simulation, ViewModel& view);

    const SweepResult& result() const { return result_; }

protected:
    void refresh(const Frame& frame) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addChoices(ViewModel& view);
    QWidget* makeSettings();
    SweepPlan planFor(const Frame& frame) const;
    void compute();
    void pick(Vec2 point);
    void enterTime(const QString& text);
    void stopWithError(const QString& sentence);
    void showSettings(const Frame& frame);
    QString summaryOf(const Frame& frame) const;

    Plot* plot_;
    SegmentedControl* measure_;
    SegmentedControl* plane_;
    NumberBox* timeBox_;
    QCheckBox* quartic_;
    QToolButton* again_;
    QLabel* sentence_;
    Task task_;
    std::optional<double> time_;
    SweepPlan plan_;
    SweepResult result_;
    bool interrupted_ = false;    ///< True if hiding the page stopped the sweep.
    std::vector<Equation> drawn_; ///< Of each run; empty if the plot is out of date.
    QString failure_;
    Gesture gesture_;
};

} // namespace d2t4
