#pragma once

#include "core/settings/Settings.h"
#include "core/timeline/Timeline.h"

#include <QWidget>

class QLabel;

namespace d2t4 {

class NumberBox;
class Simulation;
class Slider;
struct Frame;

/// A slider and a number box for one setting, made from its declaration. A tunable setting acts on
/// the run as it goes; any other restarts it, as does any change of run B.
class SettingSlider : public QWidget {
    Q_OBJECT

public:
    SettingSlider(Simulation& simulation, Key key, const QString& caption);

    void display(double value);
    /// In a comparison, says in place of the caption which run the slider moves.
    void showReach(const Frame& frame);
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
    QString caption_;
    QLabel* meaning_;
    QString lockedBy_;
    double value_ = 0;
    Gesture gesture_;
};

/// A setting's meaning, limits and stable range.
QString tipOf(const Declaration& declaration);

/// Reads what was typed for a setting. If it is not allowed, the simulation reports a refusal.
std::optional<Value> readTyped(Simulation& simulation, Key key, const QString& text);

} // namespace d2t4
