#pragma once

#include "core/display/ViewSettings.h"
#include "core/scheme/Parameters.h"

#include <QWidget>

#include <map>
#include <optional>

class QBoxLayout;
class QStackedWidget;
class QTabBar;

namespace d2t4 {

class Plot;
class PlotPage;
class Simulation;
class ViewModel;
struct Frame;

/// The pages below the picture. It shows the page that the view asks for, or else the first. The
/// page's switches stand beside the tabs, or below them where there is no room.
class PlotTabs : public QWidget {
    Q_OBJECT
public:
    /// `pages` must have a page for each Panel.
    PlotTabs(Simulation& simulation, ViewModel& view, const std::map<Panel, PlotPage*>& pages);

    PlotPage* current() const;
    void setCurrent(PlotPage* page);
    /// Goes to the next available page, or with −1 to the one before.
    void selectAdjacentTab(int direction);
    /// Brings the current page up to date, and returns its visible plots.
    QList<Plot*> plots() const;

Q_SIGNALS:
    void enlargementToggled();
    /// A page has copied this many lines to the clipboard.
    void copied(int lines);

private:
    void add(Panel panel, PlotPage* page);
    PlotPage* pageOf(Panel panel) const;
    void choose(int index);
    void followView();
    void recordAvailability(Panel panel);
    void updateTabs();
    void dropOldZooms(const Frame& frame);
    void wrapHeader();

    Simulation& simulation_;
    ViewModel& view_;
    QTabBar* tabs_;
    QWidget* header_;
    QBoxLayout* headerBox_ = nullptr;
    QStackedWidget* pages_;
    Panel wanted_ = Panel::Error;
    std::optional<Panel> justAvailable_;
    std::optional<Panel> justUnavailable_;
    std::optional<std::uint64_t> generation_;
    std::uint64_t zoomedGeneration_ = 0;
    Model zoomedModel_{};
};

} // namespace d2t4
