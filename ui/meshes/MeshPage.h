#pragma once

#include "core/cells/CellGrid.h"
#include "ui/tabs/PlotPage.h"

class QLabel;
class QPushButton;
class QTreeWidget;

namespace d2t4 {

/// The tab that reports on a mesh, and lists its walls and regions with their own settings.
class MeshPage : public PlotPage {
    Q_OBJECT

public:
    MeshPage(Simulation& simulation, ViewModel& view);

protected:
    void refresh(const Frame& frame) override;

private:
    QWidget* makeReport();
    QWidget* makeWalls();
    QWidget* makeRegions();
    void showWorstCell();
    void listWalls(const Settings& settings, const CellGrid& grid);
    void listRegions(const Settings& settings);
    /// The wall that is selected in the list; null if there is none.
    const DomainWall* chosenWall() const;

    ViewModel& view_;
    QLabel* report_;
    QTreeWidget* walls_;
    QTreeWidget* regions_;
    QPushButton* dropRule_ = nullptr;
    std::vector<DomainWall> listed_;
    std::shared_ptr<const CellGrid> grid_;
    std::optional<Settings> shown_;
};

} // namespace d2t4
