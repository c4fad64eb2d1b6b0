#pragma once

#include "ui/view/Tool.h"
#include "ui/worker/Simulation.h"

#include <QCoreApplication>

class QBoxLayout;

namespace d2t4 {

/// Paints a medium with a brush, or drags out a shape of it.
class MediumTool : public Tool {
    Q_DECLARE_TR_FUNCTIONS(d2t4::MediumTool)

public:
    explicit MediumTool(Simulation& simulation);

    bool takes(Qt::MouseButton button) const override {
        return button == Qt::LeftButton || button == Qt::RightButton;
    }
    void press(const PointerEvent& pointer) override;
    void drag(const PointerEvent& pointer) override;
    void release(const PointerEvent& pointer) override;
    void paint(QPainter& painter, const PointerEvent& pointer, bool held) const override;
    QWidget* makeOptions() override;

private:
    Material material() const;
    /// The shape that the drag so far stands for.
    MediumPatch patchTo(const PointerEvent& pointer) const;
    /// The box is shown only in that model.
    void addBox(QBoxLayout& row, const QString& name, const QString& label, Model model,
                double& value, Interval limits);

    Simulation& simulation_;
    PatchShape shape_ = PatchShape::Brush;
    double index_ = 1.5;
    double capacity_ = 1;
    double conductivity_ = 0.1;
    bool restoresPlain_ = false;
    Vec2 from_;
    Gesture gesture_;
};

} // namespace d2t4
