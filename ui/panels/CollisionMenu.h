#pragma once

#include <QMenu>

namespace d2t4 {

class Simulation;

/// Names the run's collision as textbooks do, and sets the rates that make it BGK or TRT.
class CollisionMenu : public QMenu {
    Q_OBJECT

public:
    CollisionMenu(Simulation& simulation, QWidget* parent);
};

} // namespace d2t4
