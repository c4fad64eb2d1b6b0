#pragma once

#include "ui/worker/Frame.h"

#include <QWidget>

class QLabel;

namespace d2t4 {

class EquationCard;
class SegmentedControl;
class SettingSlider;
class Simulation;

/// The model, the four sliders and the equation that they give.
class ParameterPanel : public QWidget {
    Q_OBJECT

public:
    explicit ParameterPanel(Simulation& simulation);

private:
    QWidget* makeHoldRow();
    void showFrame(const Frame& frame);

    Simulation& simulation_;
    SegmentedControl* model_;
    SettingSlider* sJ_;
    SettingSlider* sE_;
    SettingSlider* alpha_;
    SettingSlider* nx_;
    SettingSlider* refine_; ///< It takes the place of nx for a mesh file.
    SegmentedControl* hold_;
    QLabel* holdText_;
    EquationCard* card_;
};

} // namespace d2t4
