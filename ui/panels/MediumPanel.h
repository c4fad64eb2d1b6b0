#pragma once

#include <QWidget>

namespace d2t4 {

class Simulation;

/// The medium, the forcing and the exact solution, as formulas. Changing one restarts the run.
class MediumPanel : public QWidget {
    Q_OBJECT

public:
    explicit MediumPanel(Simulation& simulation);
};

} // namespace d2t4
