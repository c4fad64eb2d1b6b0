#pragma once

#include "ui/widgets/SegmentedControl.h"

namespace d2t4 {

class Simulation;

/// Triangles, squares or hexagons, for the selected run. Choosing restarts the case.
class LatticeSwitch : public SegmentedControl {
    Q_OBJECT

public:
    LatticeSwitch(Simulation& simulation, const QString& name);
};

} // namespace d2t4
