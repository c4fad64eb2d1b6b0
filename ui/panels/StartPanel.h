#pragma once

#include "core/settings/ReadyStarts.h"
#include "ui/worker/Frame.h"

#include <QWidget>

class QComboBox;

namespace d2t4 {

class FormulaBox;
class NumberBox;
class SegmentedControl;
class Simulation;

/// The settings that define the start. Changing one restarts the run.
class StartPanel : public QWidget {
    Q_OBJECT

public:
    explicit StartPanel(Simulation& simulation);

private:
    QWidget* makeModeRows();
    SegmentedControl* makeMomentsSwitch();
    void choose(int index);
    void enterMode(const QString& m, const QString& n);
    void enter(Key key, const QString& text);
    void showFrame(const Frame& frame);

    Simulation& simulation_;
    QComboBox* kind_;
    NumberBox* m_;
    NumberBox* n_;
    NumberBox* lambda_;
    QWidget* modeRows_;
    QWidget* eigenmodeRow_ = nullptr;
    SegmentedControl* moments_;
    std::array<FormulaBox*, 3> formulas_{};
    std::optional<Settings> shown_;
    int kindShown_ = 0;
};

} // namespace d2t4
