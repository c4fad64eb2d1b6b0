#pragma once

#include "core/lattice/Geometry.h"

#include <QDialog>

class QLineEdit;

namespace d2t4 {

/// Asks for the ends of the colour bar. It deletes itself when closed.
class RangeDialog : public QDialog {
    Q_OBJECT

public:
    RangeDialog(Interval range, QWidget* parent);

    /// None unless both ends are numbers, in order.
    std::optional<Interval> range() const;

private:
    QLineEdit* low_;
    QLineEdit* high_;
};

} // namespace d2t4
