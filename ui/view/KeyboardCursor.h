#pragma once

#include <QEvent>
#include <QObject>
#include <QPointF>

#include <functional>
#include <optional>

class QKeyEvent;

namespace d2t4 {

class FieldView;

/// Works the active tool from the keyboard: the arrow keys move a cursor in the picture, and Enter
/// is the mouse's button there.
class KeyboardCursor : public QObject {
    Q_OBJECT

public:
    /// `pansByKeys` says whether the arrow keys are the view's own until Enter shows the cursor.
    KeyboardCursor(FieldView& fieldView, std::function<bool()> pansByKeys);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool handle(const QKeyEvent& key);
    void moveBy(QPointF pixels);
    void press(Qt::KeyboardModifiers modifiers);
    void hide();
    void send(QEvent::Type type, Qt::KeyboardModifiers modifiers = {});

    FieldView& fieldView_;
    std::function<bool()> pansByKeys_;
    std::optional<QPointF> place_; ///< It is kept while the cursor is hidden.
    bool shown_ = false;
    bool held_ = false;
};

} // namespace d2t4
