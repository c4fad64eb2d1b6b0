#pragma once

#include "core/settings/Settings.h"

#include <QWidget>

namespace d2t4 {

class Simulation;

/// A label and a box for one numeric setting of run A. Changing it restarts the run.
class SettingRow : public QWidget {
    Q_OBJECT

public:
    SettingRow(Simulation& simulation, Key key, const QString& label);
};

} // namespace d2t4
