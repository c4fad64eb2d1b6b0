#pragma once

#include "ui/view/Tool.h"
#include "ui/worker/Simulation.h"

#include <QCoreApplication>

class QBoxLayout;
class QLabel;
class QToolButton;

namespace d2t4 {

class NumberBox;

/// Places, moves, retunes and removes sources.
class SourceTool : public Tool {
    Q_DECLARE_TR_FUNCTIONS(d2t4::SourceTool)

public:
    explicit SourceTool(Simulation& simulation);

    bool takes(Qt::MouseButton button) const override {
        return button == Qt::LeftButton || button == Qt::RightButton;
    }
    void press(const PointerEvent& pointer) override;
    void drag(const PointerEvent& pointer) override;
    void release(const PointerEvent& pointer) override;
    void paint(QPainter& painter, const PointerEvent& pointer, bool held) const override;
    void paintSelection(QPainter& painter, const RenderState& state,
                        const Pane& pane) const override;
    QWidget* makeOptions() override;

private:
    enum class Drag : std::uint8_t { Nothing, NewSource, Whole, FirstEnd, SecondEnd };

    /// Null if it is not on at this step.
    const PlacedSource* selected() const;
    /// The selected source; else what the next one will be like.
    PlacedSource shown() const;
    PlacedSource newSource(const PointerEvent& pointer) const;
    int unusedNumber() const;
    NumberBox* addBox(QBoxLayout& row, const QString& name, const QString& label,
                      double PlacedSource::*part, Interval limits);
    void showOptions();

    Simulation& simulation_;
    int selected_ = 0;
    std::optional<PlacedSource> typed_; ///< What the user last chose, in this model.
    Model model_ = Model::Diffusion;
    Drag drag_ = Drag::Nothing;
    Vec2 from_;
    bool reversed_ = false;
    bool moved_ = false;
    PlacedSource grabbed_;
    Gesture gesture_;

    NumberBox* frequency_ = nullptr;
    NumberBox* amplitude_ = nullptr;
    NumberBox* phase_ = nullptr;
    QLabel* heading_ = nullptr;
    QLabel* amplitudeLabel_ = nullptr;
    QLabel* note_ = nullptr;
    QToolButton* remove_ = nullptr;
};

} // namespace d2t4
