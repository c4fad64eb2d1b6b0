#pragma once

#include "core/experiment/Settings.h"
#include "core/experiment/Timeline.h"

#include <QWidget>

class QLabel;

namespace d2t4 {

class NumberBox;
class Simulation;
class Slider;

/// A slider and a number box for one setting, made from its declaration. A tunable setting acts on
/// the run as it goes; any other restarts it.
class SettingSlider : public QWidget {
    Q_OBJECT

public:
    SettingSlider(Simulation& simulation, Key key, const QString& caption);

    void display(double value);
    /// Disables the controls and shows why, or enables them if the reason is empty.
    void setLocked(const QString& reason);

private:
    int positionOf(double value) const;
    double valueAt(int position) const;
    void apply(double value, Gesture gesture);

    Simulation& simulation_;
    const Declaration& declaration_;
    Slider* slider_;
    NumberBox* box_;
    QLabel* reason_;
    QString lockedBy_;
    double value_ = 0;
    Gesture gesture_;
};

/// A setting's meaning, limits and stable range.
QString tipOf(const Declaration& declaration);

/// Reads what was typed for a setting. If it is not allowed, the simulation reports a refusal.
std::optional<Value> readTyped(Simulation& simulation, Key key, const QString& text);

} // namespace d2t4
