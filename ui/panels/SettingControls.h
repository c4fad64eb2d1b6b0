#pragma once

#include "ui/widgets/Controls.h"
#include "ui/worker/Simulation.h"

namespace d2t4 {

/// Calls `show` with each frame that has seen all of the user's changes, for as long as `control`
/// lives. A control that followed older frames would jump back under the user's hand.
void followCurrentFrames(Simulation& simulation, QObject* control,
                         std::function<void(const Frame&)> show);

/// A tool tip with a setting's meaning, limits and stable range.
QString tipOf(Key key);
/// Reads what was typed for a setting. If it is not allowed, the simulation reports a refusal.
std::optional<Value> readTyped(Simulation& simulation, Key key, const QString& text);

/// A box for one numeric setting of run A. Changing it restarts the run.
NumberBox* makeSettingBox(Simulation& simulation, Key key, const QString& accessibleName,
                          int columns);
/// A label with a box from `makeSettingBox` beside it.
QWidget* makeSettingRow(Simulation& simulation, Key key, const QString& label);
/// A box for a formula of run A, which is applied as it is typed. A wrong formula is marked, and
/// the run carries on.
QWidget* makeFormulaBox(Simulation& simulation, Key key);
/// Chooses triangles, squares or hexagons for the selected run, and restarts the case.
QWidget* makeLatticeSwitch(Simulation& simulation, const QString& name);

} // namespace d2t4
