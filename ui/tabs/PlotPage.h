#pragma once

#include "core/base/Stopwatch.h"
#include "ui/style/TextTable.h"
#include "ui/worker/Frame.h"

#include <QTimer>
#include <QWidget>

#include <functional>

namespace d2t4 {

class Plot;
class Simulation;
class ViewModel;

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
    bool isAvailable() const { return available_; }

Q_SIGNALS:
    void availabilityChanged();
    /// Text went to the clipboard. `lines` is 0 if there was nothing to copy.
    void copied(int lines);

protected:
    Simulation& simulation() const { return simulation_; }
    /// Adds switches beside the tabs.
    void addControls(std::initializer_list<QWidget*> controls);
    /// Adds a note beside the tabs, shown on a mesh, that the page is about the regular lattice.
    void addRegularLatticeNote();
    /// Offers some of the page as text for the clipboard, in its context menu and the Export menu.
    QAction* addCopyAction(const QString& name, const QString& label,
                           std::function<QString()> text);
    /// Offers a table as LaTeX and as CSV.
    void addTableCopyActions(const QString& name, const std::function<TextTable()>& table);
    void setAvailable(bool available);
    /// Asks for a call of `refresh` soon, as every new frame does.
    void scheduleRefresh();
    /// Brings the page's contents up to date with a frame. It is called only while the page shows.
    virtual void refresh(const Frame& frame) = 0;
    void showEvent(QShowEvent*) override { flush(); }

private:
    Simulation& simulation_;
    QWidget* controls_;
    QTimer timer_;
    Stopwatch sinceRefresh_;
    bool available_ = true;
};

/// True if all cells are alike and repeat, as the analyses of waves and the hopping particles need.
inline bool cellsRepeat(const CellGrid& grid) {
    return grid.isRegular();
}

} // namespace d2t4
