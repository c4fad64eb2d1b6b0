#pragma once

#include "ui/view/Tool.h"

#include <QCoreApplication>

namespace d2t4 {

/// Gives the wall that is clicked a rule of its own: a wall of the domain, or a drawn one.
class WallRuleTool : public Tool {
    Q_DECLARE_TR_FUNCTIONS(d2t4::WallRuleTool)

public:
    /// `owner` is the parent of its dialog.
    WallRuleTool(Simulation& simulation, QWidget& owner);

    bool takes(Qt::MouseButton) const override { return false; }
    void click(const PointerEvent& pointer) override;
    void paint(QPainter& painter, const PointerEvent& pointer, bool held) const override;
    QWidget* makeOptions() override;

private:
    Simulation& simulation_;
    QWidget& owner_;
};

} // namespace d2t4
