#pragma once

#include "core/scheme/Walls.h"
#include "ui/widgets/NumberDialog.h"

class QLineEdit;

namespace d2t4 {

class SegmentedControl;

/// Asks for the rule on one wall.
class WallRuleDialog : public NumberDialog {
    Q_OBJECT

public:
    WallRuleDialog(const QString& title, const WallCondition& rule, Model model, QWidget* parent);

    WallCondition rule() const;

protected:
    QString outcome() const override;

private:
    WallKind kind() const;
    void showRows();

    Model model_;
    SegmentedControl* kind_;
    QLineEdit* value_;
    NumberField* admittance_ = nullptr;
};

class Simulation;
struct DomainWall;

/// Opens that dialog for one of the domain's walls, and restarts the run with the answer.
void askForRuleOn(const DomainWall& wall, Simulation& simulation, QWidget& owner);

} // namespace d2t4
