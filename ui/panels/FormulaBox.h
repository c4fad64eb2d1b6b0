#pragma once

#include "core/timeline/Timeline.h"

#include <QWidget>

#include <set>

class QLabel;

namespace d2t4 {

class MarkedEdit;
class Simulation;

/// A formula that is applied as it is typed. A wrong one is marked, and the run carries on.
class FormulaBox : public QWidget {
    Q_OBJECT

public:
    FormulaBox(Simulation& simulation, Key key);

    /// Shows the formula in force, unless the user is typing in the box.
    void display(const std::string& formula);

private:
    void apply();
    void showFault(const QString& message, std::optional<std::size_t> position);

    Simulation& simulation_;
    Key key_;
    MarkedEdit* edit_;
    QLabel* fault_;
    std::optional<std::string> inForce_;
    std::uint64_t generation_ = 0;
    Gesture gesture_;
    std::set<std::string> typed_; ///< The formulas sent during the present gesture.
};

} // namespace d2t4
