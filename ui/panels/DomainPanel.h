#pragma once

#include "ui/worker/Frame.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;

namespace d2t4 {

class FormulaBox;
class SegmentedControl;
class Simulation;

/// The lattice, the domain and the rule on its walls. Changing one restarts the run.
class DomainPanel : public QWidget {
    Q_OBJECT

public:
    explicit DomainPanel(Simulation& simulation);

private:
    void chooseDomain(Domain domain);
    void showFrame(const Frame& frame);

    Simulation& simulation_;
    QWidget* lattice_;
    QComboBox* domain_;
    SegmentedControl* walls_;
    FormulaBox* value_;
    QWidget* admittance_;
    QCheckBox* openBorders_;
    QWidget* thickness_;
    QLabel* remark_;
    QWidget* outline_;
    QWidget* holes_;
    /// The polygon comes back after a look at another domain.
    std::string lastOutline_ = "0,0; 1.6,0; 1.6,0.6; 0.9,1; 0,0.7";
    std::string lastHoles_ = "0.5,0.25; 0.8,0.25; 0.8,0.55; 0.5,0.55";
};

} // namespace d2t4
