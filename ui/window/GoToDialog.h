#pragma once

#include "ui/widgets/NumberDialog.h"

namespace d2t4 {

class Simulation;

/// Asks for a step or a time, and takes the run there.
class GoToDialog : public NumberDialog {
    Q_OBJECT

public:
    GoToDialog(Simulation& simulation, QWidget* parent);

protected:
    QString outcome() const override;

private:
    NumberField* step_;
    NumberField* time_;
    double dt_;
};

} // namespace d2t4
