#pragma once

#include <QWidget>

class QStackedWidget;
class QTabBar;

namespace d2t4 {

class Plot;
class PlotPage;

/// The pages below the picture, with the current page's switches beside the tabs.
class PlotTabs : public QWidget {
    Q_OBJECT

public:
    explicit PlotTabs(QWidget* parent = nullptr);

    void add(PlotPage* page);
    PlotPage* current() const;
    void setCurrent(PlotPage* page);
    /// The plots of the current page, up to date.
    QList<Plot*> plots() const;

private:
    void showPage(int index);

    QTabBar* tabs_;
    QWidget* header_;
    QStackedWidget* pages_;
};

} // namespace d2t4
