#pragma once

#include "ui/view/Tool.h"

#include <QObject>

class QMouseEvent;

namespace d2t4 {

class FieldView;

/// Passes the field view's mouse events to the active tool, in the domain's coordinates, and leaves
/// the rest to the view.
class ToolController : public QObject {
    Q_OBJECT

public:
    explicit ToolController(FieldView& fieldView);

    /// Makes a tool the active one, and ends any drag. It gives the picture the focus, so that the
    /// arrow keys work the tool. The tool must outlive the view's last event.
    void setTool(Tool& tool);
    Tool& tool() const { return *tool_; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// A drag in progress. It stays with the pane in which it began.
    struct ActiveDrag {
        Qt::MouseButton button;
        QPointF from; ///< Where the drag began, which says whose run it is in.
        std::size_t pane;
    };

    std::optional<PointerEvent> pointerEventAt(QPointF position) const;
    bool press(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    void watchForClick(const QMouseEvent& event);

    FieldView& fieldView_;
    Tool* tool_ = nullptr;
    std::optional<ActiveDrag> drag_;
    /// Where the button went down, until the pointer moves away.
    std::optional<QPointF> clickedAt_;
};

} // namespace d2t4
