#pragma once

#include "core/study/Sweep.h"
#include "core/timeline/Timeline.h"
#include "ui/tabs/PlotPage.h"
#include "ui/worker/Task.h"

class QCheckBox;
class QLabel;
class QToolButton;

namespace d2t4 {

class NumberBox;
class SegmentedControl;

/// An error or the spectral radius over two of s_j, s_e and α. A click on it moves the sliders.
class MapPage : public PlotPage {
    Q_OBJECT

public:
    MapPage(Simulation& simulation, ViewModel& view);

    const SweepResult& result() const { return result_; }

protected:
    void refresh(const Frame& frame) override;
    void hideEvent(QHideEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void addChoices(ViewModel& view);
    QWidget* makeSettings();
    void draw(const Frame& frame);
    void compute();
    void pick(Vec2 point);
    void enterTime(const QString& text);
    void stopWithError(const QString& sentence);
    void showSettings(const Frame& frame);
    QString summaryOf(const Frame& frame) const;

    ViewModel& view_;
    Plot* plot_;
    SegmentedControl* measure_;
    SegmentedControl* plane_;
    SegmentedControl* field_; ///< Stands in place of `plane_` where the momentum can be mapped.
    QCheckBox* relative_;
    QLabel* planeLabel_ = nullptr;
    NumberBox* timeBox_;
    QCheckBox* quartic_;
    QToolButton* again_;
    QLabel* sentence_;
    Task task_;
    SweepPlan plan_;
    SweepResult result_;
    bool interrupted_ = false;    ///< True if hiding the page stopped the sweep.
    std::vector<Equation> drawn_; ///< Each run's equation as plotted; empty if out of date.
    bool drawnRelative_ = false;
    std::optional<Interval> colourRange_; ///< The colour range of the last complete map.
    QString failure_;
    Gesture gesture_;
};

} // namespace d2t4
