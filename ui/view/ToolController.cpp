#include "ui/view/FieldViewParts.h"

#include <QApplication>
#include <QMouseEvent>

namespace d2t4 {

namespace {

class ToolController : public QObject {
public:
    explicit ToolController(FieldView& fieldView) : QObject(&fieldView), fieldView_(fieldView) {
        fieldView.installEventFilter(this);
        addKeyboardCursor(fieldView,
                          [this] { return tool_ == nullptr || !tool_->takes(Qt::LeftButton); });
    }

    void setTool(Tool& tool) {
        tool_ = &tool;
        drag_.reset();
        fieldView_.setToolPainters(std::bind_front(&Tool::paintSelection, &tool),
                                   [this](QPainter& painter, QPointF pointer) {
                                       if (const auto pointerEvent = pointerEventAt(pointer))
                                           tool_->paint(painter, *pointerEvent, drag_.has_value());
                                   });
        if (fieldView_.isVisible())
            fieldView_.setFocus();
    }

protected:
    bool eventFilter(QObject*, QEvent* event) override {
        const auto* mouse = dynamic_cast<const QMouseEvent*>(event);
        if (mouse == nullptr || tool_ == nullptr)
            return false;
        watchForClick(*mouse);
        if (event->type() == QEvent::MouseButtonPress ||
            event->type() == QEvent::MouseButtonDblClick)
            return press(*mouse);
        if (event->type() == QEvent::MouseButtonRelease)
            release(*mouse);
        else if (drag_ && !mouse->buttons().testFlag(drag_->button))
            drag_.reset();
        else if (const auto pointerEvent = drag_ ? pointerEventAt(mouse->position()) : std::nullopt)
            tool_->drag(*pointerEvent);
        return false;
    }

private:
    /// A drag in progress. It stays with the pane in which it began.
    struct ActiveDrag {
        Qt::MouseButton button;
        QPointF from; ///< Where the drag began, which says whose run it is in.
        std::size_t pane;
    };

    std::optional<PointerEvent> pointerEventAt(QPointF position) const {
        const RenderState& state = fieldView_.renderState().runAt(drag_ ? drag_->from : position);
        const auto& panes = state.layout.panes();
        const Pane* pane = drag_ && drag_->pane < panes.size() ? &panes[drag_->pane]
                                                               : state.layout.paneAt(position);
        if (pane == nullptr || !state.snapshot)
            return std::nullopt;
        return PointerEvent{state, *pane, state.layout.toWorld(*pane, position)};
    }

    bool press(const QMouseEvent& event) {
        // A dialog can swallow the release that would have ended a drag.
        if (drag_ && (drag_->button == event.button() || !event.buttons().testFlag(drag_->button)))
            drag_.reset();
        if (drag_)
            return true;
        if (!tool_->takes(event.button()))
            return false;
        if (auto pointerEvent = pointerEventAt(event.position())) {
            pointerEvent->reversed =
                event.button() == Qt::RightButton || event.modifiers().testFlag(Qt::ShiftModifier);
            drag_ = ActiveDrag{event.button(), event.position(),
                               static_cast<std::size_t>(&pointerEvent->pane -
                                                        pointerEvent->state.layout.panes().data())};
            tool_->press(*pointerEvent);
        }
        return true;
    }

    void release(const QMouseEvent& event) {
        if (!drag_ || drag_->button != event.button())
            return;
        if (const auto pointerEvent = pointerEventAt(event.position()))
            tool_->release(*pointerEvent);
        drag_.reset();
    }

    void watchForClick(const QMouseEvent& event) {
        if (clickedAt_ &&
            (event.position() - *clickedAt_).manhattanLength() >= QApplication::startDragDistance())
            clickedAt_.reset();
        if (event.button() != Qt::LeftButton || tool_->takes(Qt::LeftButton))
            return;
        if (event.type() != QEvent::MouseButtonRelease)
            clickedAt_ = event.position();
        else if (std::exchange(clickedAt_, std::nullopt))
            if (const auto pointerEvent = pointerEventAt(event.position()))
                tool_->click(*pointerEvent);
    }

    FieldView& fieldView_;
    Tool* tool_ = nullptr;
    std::optional<ActiveDrag> drag_;
    /// Where the button went down, until the pointer moves away.
    std::optional<QPointF> clickedAt_;
};

} // namespace

std::function<void(Tool&)> addToolController(FieldView& fieldView) {
    return std::bind_front(&ToolController::setTool, new ToolController(fieldView));
}

} // namespace d2t4
