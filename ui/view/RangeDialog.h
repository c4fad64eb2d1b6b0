#pragma once

#include "ui/widgets/NumberDialog.h"

namespace d2t4 {

/// Asks for the ends of the colour bar.
class RangeDialog : public NumberDialog {
    Q_OBJECT

public:
    RangeDialog(Interval range, QWidget* parent);

    Interval range() const;

protected:
    QString outcome() const override;

private:
    NumberField* low_;
    NumberField* high_;
};

} // namespace d2t4
