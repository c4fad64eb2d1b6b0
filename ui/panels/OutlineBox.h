#pragma once

#include "core/settings/Settings.h"

#include <QWidget>

namespace d2t4 {

class Simulation;

/// The corners of the polygon, or of its holes, as text. It is applied when it is entered.
class OutlineBox : public QWidget {
    Q_OBJECT

public:
    OutlineBox(Simulation& simulation, Key key);
};

} // namespace d2t4
