#pragma once

#include "ui/worker/Frame.h"

#include <QToolBar>

class QLabel;

namespace d2t4 {

class Simulation;
class Slider;
class ViewModel;

/// The toolbar with play, step, restart, the speed and the time. It owns the Run and Edit menus.
class TransportBar : public QToolBar {
    Q_OBJECT

public:
    TransportBar(Simulation& simulation, ViewModel& view);

    QMenu* menu() const { return menu_; }
    QMenu* editMenu() const { return editMenu_; }
    QAction* playAction() const { return play_; }

private:
    void addButtons();
    void addSpeed();
    void addClock();
    void showSpeed(double speed);
    void showFrame(const Frame& frame);
    void showPlaying(bool playing);

    Simulation& simulation_;
    ViewModel& view_;
    QMenu* menu_;
    QMenu* editMenu_;
    QAction* undo_ = nullptr;
    QAction* redo_ = nullptr;
    QAction* play_ = nullptr;
    QAction* step_ = nullptr;
    Slider* speed_;
    QLabel* speedText_;
    QLabel* clock_;
    bool playing_ = true;
};

/// A frame's step and time, as in "step 20    t = 0.577".
QString clockText(const Frame& frame);

} // namespace d2t4
