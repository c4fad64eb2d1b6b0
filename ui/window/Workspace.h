#pragma once

#include "core/display/ViewSettings.h"

#include <QWidget>

class QActionGroup;
class QMenu;
class QSplitter;
class QToolButton;

namespace d2t4 {

class ViewModel;

/// Shares the window among the side panel, the picture, the plots and the lesson, as the view says
/// and the room allows.
class Workspace : public QWidget {
    Q_OBJECT

public:
    struct Parts {
        QWidget* side = nullptr;
        QWidget* picture = nullptr;
        QWidget* plots = nullptr;
        QWidget* lesson = nullptr;
    };

    Workspace(ViewModel& view, const Parts& parts);

    QSplitter& splitter() const { return *splitter_; }
    /// Adds a bar above all parts.
    void addHeader(QWidget* header);
    void addTo(QMenu& menu);
    /// These two actions show or hide the side panel and the plots.
    QAction* sideAction() const { return showSide_; }
    QAction* plotsAction() const { return showPlots_; }
    /// Puts the plots in the picture's place, or back below it if they are there already.
    void togglePlotsAlone();

    /// A presentation begins with the picture alone, unless the view asks for a particular plot. It
    /// leaves the view settings as they are.
    void setPresenting(bool presenting);

private:
    void makeActions();
    void followView(const ViewSettings& view);
    void arrange();

    ViewModel& view_;
    Parts parts_;
    QWidget* sideWithHandle_;
    QToolButton* handle_;
    QSplitter* splitter_;
    QWidget* upper_;
    QWidget* main_; ///< Holds every part but the lesson.
    QAction* showSide_ = nullptr;
    QAction* showPlots_ = nullptr;
    QActionGroup* places_ = nullptr;
    ViewSettings followed_;
    bool sideGivesWay_ = false; ///< The side panel is hidden to leave the plots room.
    bool presenting_ = false;
    bool presentsSide_ = false;
    bool presentsPlots_ = false;
    QList<int> sizesBelow_; ///< The splitter's sizes before the plots moved beside the picture.
};

} // namespace d2t4
