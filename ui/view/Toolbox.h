#pragma once

#include "ui/view/Tool.h"

#include <QWidget>

class QLabel;
class QMenu;
class QSlider;

namespace d2t4 {

class FieldView;
class SlowMotion;

/// The picture with the strip of tools at its left, and the menu of the same tools.
class Toolbox : public QWidget {
    Q_OBJECT

public:
    Toolbox(Simulation& simulation, ViewModel& view, SlowMotion& motion, FieldView& fieldView);

    QMenu* menu() const { return menu_; }

    /// Goes back to the tool that the window starts with.
    void resetTool();

private:
    QWidget* makeStrip();
    QWidget* makeOptionsBar();
    void addClearing(Simulation& simulation);
    void showFrame(const Frame& frame);
    void choose(Tool& tool);
    void showControls();
    void resizeTool(int position);
    void showSize(const Tool::Size& size);

    std::vector<std::unique_ptr<Tool>> tools_;
    Tool* active_ = tools_.front().get();
    std::function<void(Tool&)> handMouseTo_;
    QMenu* menu_;
    QSlider* size_;
    QLabel* sizeText_;
    std::vector<QWidget*> buttons_; ///< One for each tool.
    std::vector<QWidget*> options_; ///< One for each tool; null if the tool has no options.
    std::vector<bool> suited_;      ///< Whether each tool suits the present run.
    double unit_ = 1; ///< The domain's length unit, to which the tools' sizes are scaled.
};

} // namespace d2t4
