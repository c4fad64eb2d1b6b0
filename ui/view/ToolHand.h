#pragma once

#include "ui/view/Tool.h"

#include <QObject>

class QMouseEvent;

namespace d2t4 {

class FieldView;

/// Holds a tool over the picture: it hands the mouse to the tool, in the domain's coordinates, and
/// leaves the rest to the view.
class ToolHand : public QObject {
    Q_OBJECT

public:
    explicit ToolHand(FieldView& picture);

    /// Ends any drag. The tool must outlive the picture's last event.
    void take(Tool& tool);
    Tool& tool() const { return *tool_; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// A drag stays with the pane in which it began.
    struct Grip {
        Qt::MouseButton button;
        std::size_t pane;
    };

    std::optional<Touch> touchAt(QPointF position) const;
    bool press(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    void watchForClick(const QMouseEvent& event);

    FieldView& picture_;
    Tool* tool_ = nullptr;
    std::optional<Grip> grip_;
    std::optional<QPointF> clickedAt_; ///< Until the pointer strays from it.
};

} // namespace d2t4
