#pragma once

#include "ui/tabs/PlotPage.h"

class QPushButton;
class QToolButton;

namespace d2t4 {

class WorksheetView;
class SlowMotion;

/// The inspected cell: its diagram and its numbers, and in slow motion each phase's formulas.
class InspectorPage : public PlotPage {
    Q_OBJECT

public:
    InspectorPage(Simulation& simulation, ViewModel& view, SlowMotion& motion);

protected:
    void refresh(const Frame& frame) override;
    void resizeEvent(QResizeEvent*) override { arrange(); }

private:
    void addSwitches();
    void followLattice(const Frame& frame);
    void arrange();

    ViewModel& view_;
    SlowMotion& motion_;
    std::optional<CellInspection> inspected_;
    QWidget* diagram_;
    QWidget* phases_;
    QList<QToolButton*> forTriangles_;
    Lattice lattice_ = Lattice::Triangles;
    QPushButton* startSlowMotion_; ///< Stands in place of `phases_` until slow motion is on.
    WorksheetView* main_;
    WorksheetView* extra_; ///< A second worksheet, shown where there is room.
};

} // namespace d2t4
