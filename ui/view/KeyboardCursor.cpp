#include "ui/view/FieldViewParts.h"

#include <QApplication>
#include <QKeyEvent>

namespace d2t4 {

namespace {

class KeyboardCursor : public QObject {
public:
    KeyboardCursor(FieldView& fieldView, std::function<bool()> pansByKeys)
        : QObject(&fieldView), fieldView_(fieldView), pansByKeys_(std::move(pansByKeys)) {
        fieldView.installEventFilter(this);
    }

protected:
    bool eventFilter(QObject*, QEvent* event) override {
        if (event->type() == QEvent::KeyPress)
            return handle(*static_cast<QKeyEvent*>(event));
        if (event->type() == QEvent::ShortcutOverride && shown_ &&
            static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape)
            event->accept();
        // The cursor stays while a dialog that it has opened has the focus.
        const bool leaves =
            event->type() == QEvent::FocusOut &&
            static_cast<QFocusEvent*>(event)->reason() != Qt::ActiveWindowFocusReason;
        if (leaves || (event->type() == QEvent::MouseMove && event->spontaneous()))
            hide();
        return false;
    }

private:
    bool handle(const QKeyEvent& key) {
        const RenderState& state = fieldView_.renderState();
        if (!state.snapshot || state.view.surface)
            return false;
        const double stride =
            key.modifiers().testFlag(Qt::ControlModifier) ? 1 : 0.75 * state.plotStyle.lineHeight();
        const std::map<int, QPointF> arrows{{Qt::Key_Left, {-1, 0}},
                                            {Qt::Key_Right, {1, 0}},
                                            {Qt::Key_Up, {0, -1}},
                                            {Qt::Key_Down, {0, 1}}};
        if (arrows.contains(key.key()) && (shown_ || !pansByKeys_()))
            moveBy(stride * arrows.at(key.key()));
        else if (key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter)
            shown_ ? press(key.modifiers()) : moveBy({});
        else if (key.key() == Qt::Key_Escape && shown_)
            hide();
        else
            return false;
        return true;
    }

    void moveBy(QPointF pixels) {
        const QPointF to =
            place_.value_or(fieldView_.renderState().layout.panes().front().domainRect.center()) +
            pixels;
        place_ = {std::clamp(to.x(), 0.0, fieldView_.width() - 1.0),
                  std::clamp(to.y(), 0.0, fieldView_.height() - 1.0)};
        shown_ = true;
        fieldView_.setKeyboardHint(held_ ? tr("Enter ends the drag.")
                                         : tr("Enter clicks, Ctrl+Enter begins a drag, and Shift "
                                              "reverses. Esc hides the cursor."));
        send(QEvent::MouseMove);
    }

    void press(Qt::KeyboardModifiers modifiers) {
        const bool beginsDrag = !held_ && modifiers.testFlag(Qt::ControlModifier);
        if (!std::exchange(held_, true))
            send(QEvent::MouseButtonPress, modifiers & Qt::ShiftModifier);
        if (held_ = beginsDrag; !held_)
            send(QEvent::MouseButtonRelease, modifiers & Qt::ShiftModifier);
        moveBy({});
    }

    void hide() {
        if (std::exchange(held_, false))
            send(QEvent::MouseButtonRelease);
        if (std::exchange(shown_, false))
            fieldView_.setKeyboardHint({});
    }

    void send(QEvent::Type type, Qt::KeyboardModifiers modifiers = {}) {
        const QPointF at = place_.value_or(QPointF());
        QMouseEvent event(type, at, fieldView_.mapToGlobal(at),
                          type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                          held_ ? Qt::LeftButton : Qt::NoButton, modifiers);
        QApplication::sendEvent(&fieldView_, &event);
    }

    FieldView& fieldView_;
    std::function<bool()> pansByKeys_;
    std::optional<QPointF> place_; ///< Kept while the cursor is hidden.
    bool shown_ = false;
    bool held_ = false;
};

} // namespace

void addKeyboardCursor(FieldView& fieldView, std::function<bool()> pansByKeys) {
    new KeyboardCursor(fieldView, std::move(pansByKeys));
}

} // namespace d2t4
