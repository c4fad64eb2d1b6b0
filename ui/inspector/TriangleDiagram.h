#pragma once

#include "core/scheme/Inspection.h"
#include "ui/document/Phase.h"

#include <QWidget>

namespace d2t4 {

/// One triangle, large, between its neighbours or walls, with its populations and their numbers.
class TriangleDiagram : public QWidget {
    Q_OBJECT

public:
    /// The diagram's width over its height.
    static constexpr double aspect = 1.32;

    TriangleDiagram();

    void display(const std::optional<Inspection>& inspection);
    void setPhasePosition(PhasePosition phasePosition);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<Inspection> inspection_;
    PhasePosition phasePosition_;
};

} // namespace d2t4
