#pragma once

#include "core/state/CellInspection.h"
#include "ui/document/Phase.h"

#include <QWidget>

namespace d2t4 {

/// One cell, large, between its neighbours or walls, with its populations and their numbers.
class CellDiagram : public QWidget {
    Q_OBJECT

public:
    /// The diagram's width over its height.
    static constexpr double aspect = 1.32;

    CellDiagram();

    void display(const std::optional<CellInspection>& inspection);
    void setPhasePosition(PhasePosition phasePosition);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<CellInspection> inspection_;
    PhasePosition phasePosition_;
};

} // namespace d2t4
