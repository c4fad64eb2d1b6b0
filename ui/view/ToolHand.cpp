#include "ui/view/ToolHand.h"

#include "ui/view/FieldView.h"

#include <QApplication>
#include <QMouseEvent>

namespace d2t4 {

ToolHand::ToolHand(FieldView& picture) : QObject(&picture), picture_(picture) {
    picture.installEventFilter(this);
}

void ToolHand::take(Tool& tool) {
    tool_ = &tool;
    grip_.reset();
    picture_.setPointerPainter([this](QPainter& painter, const Drawing&, QPointF pointer) {
        if (const auto touch = touchAt(pointer))
            tool_->paint(painter, *touch, grip_.has_value());
    });
}

std::optional<Touch> ToolHand::touchAt(QPointF position) const {
    const Drawing& drawing = picture_.drawing();
    const auto& panes = drawing.stage.panes();
    const Pane* pane =
        grip_ && grip_->pane < panes.size() ? &panes[grip_->pane] : drawing.stage.paneAt(position);
    if (pane == nullptr || !drawing.picture)
        return std::nullopt;
    return Touch{drawing, *pane, drawing.stage.toWorld(*pane, position)};
}

bool ToolHand::press(const QMouseEvent& event) {
    // A dialog can swallow the release that would have ended a drag.
    if (grip_ && (grip_->button == event.button() || !event.buttons().testFlag(grip_->button)))
        grip_.reset();
    if (grip_)
        return true;
    if (!tool_->takes(event.button()))
        return false;
    if (auto touch = touchAt(event.position())) {
        touch->reversed =
            event.button() == Qt::RightButton || event.modifiers().testFlag(Qt::ShiftModifier);
        grip_ = Grip{event.button(),
                     static_cast<std::size_t>(&touch->pane - touch->drawing.stage.panes().data())};
        tool_->press(*touch);
    }
    return true;
}

void ToolHand::release(const QMouseEvent& event) {
    if (!grip_ || grip_->button != event.button())
        return;
    if (const auto touch = touchAt(event.position()))
        tool_->release(*touch);
    grip_.reset();
}

void ToolHand::watchForClick(const QMouseEvent& event) {
    if (clickedAt_ &&
        (event.position() - *clickedAt_).manhattanLength() >= QApplication::startDragDistance())
        clickedAt_.reset();
    if (event.button() != Qt::LeftButton || tool_->takes(Qt::LeftButton))
        return;
    if (event.type() != QEvent::MouseButtonRelease)
        clickedAt_ = event.position();
    else if (std::exchange(clickedAt_, std::nullopt))
        if (const auto touch = touchAt(event.position()))
            tool_->click(*touch);
}

bool ToolHand::eventFilter(QObject*, QEvent* event) {
    const auto* mouse = dynamic_cast<const QMouseEvent*>(event);
    if (mouse == nullptr || tool_ == nullptr)
        return false;
    watchForClick(*mouse);
    if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick)
        return press(*mouse);
    if (event->type() == QEvent::MouseButtonRelease)
        release(*mouse);
    else if (grip_ && !mouse->buttons().testFlag(grip_->button))
        grip_.reset();
    else if (const auto touch = grip_ ? touchAt(mouse->position()) : std::nullopt)
        tool_->drag(*touch);
    return false;
}

} // namespace d2t4
