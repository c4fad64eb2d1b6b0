#include "ui/widgets/FocusRing.h"

#include <QApplication>
#include <QFocusEvent>
#include <QMenuBar>

namespace d2t4 {

FocusRing::FocusRing(QObject* parent) : QObject(parent) {
    qApp->installEventFilter(this);
}

bool FocusRing::eventFilter(QObject* watched, QEvent* event) {
    if (!watched->isWidgetType())
        return false;
    const bool before = byKeyboard_;
    if (event->type() == QEvent::MouseButtonPress)
        byKeyboard_ = false;
    else if (event->type() == QEvent::KeyPress)
        byKeyboard_ = byKeyboard_ || static_cast<QKeyEvent*>(event)->key() == Qt::Key_Tab ||
                      static_cast<QKeyEvent*>(event)->key() == Qt::Key_Backtab;
    if (byKeyboard_ != before ||
        (byKeyboard_ && (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut)))
        follow();
    return false;
}

void FocusRing::follow() {
    // Later, since the focus also moves while widgets are being destroyed.
    QMetaObject::invokeMethod(
        this,
        [this] {
            QWidget* widget = byKeyboard_ ? QApplication::focusWidget() : nullptr;
            if (widget != nullptr &&
                (widget->isWindow() || qobject_cast<QMenuBar*>(widget) != nullptr))
                widget = nullptr;
            if (frame_ != nullptr && frame_->widget() == widget)
                return;
            delete frame_;
            if (widget == nullptr)
                return;
            frame_ = new QFocusFrame(widget->window());
            frame_->setWidget(widget);
        },
        Qt::QueuedConnection);
}

} // namespace d2t4
