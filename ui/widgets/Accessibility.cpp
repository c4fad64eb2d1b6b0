#include "ui/widgets/Accessibility.h"

#include "ui/widgets/Controls.h"
#include "ui/worker/Task.h"

#include <QAccessibleWidget>
#include <QApplication>
#include <QFocusFrame>
#include <QKeyEvent>
#include <QMenuBar>
#include <QPointer>

namespace d2t4 {

namespace {

constexpr const char* roleProperty = "accessibleRole";

class AccessibleSlider : public QAccessibleWidget, public QAccessibleValueInterface {
public:
    explicit AccessibleSlider(d2t4::Slider& slider)
        : QAccessibleWidget(&slider, QAccessible::Slider), slider_(slider) {}

    void* interface_cast(QAccessible::InterfaceType type) override {
        return type == QAccessible::ValueInterface ? static_cast<QAccessibleValueInterface*>(this)
                                                   : QAccessibleWidget::interface_cast(type);
    }
    QString text(QAccessible::Text kind) const override {
        return kind == QAccessible::Value ? QString::number(currentValue().toDouble())
                                          : QAccessibleWidget::text(kind);
    }

    QVariant currentValue() const override { return slider_.meaningOf(slider_.value()); }
    QVariant minimumValue() const override { return slider_.meaningOf(slider_.minimum()); }
    QVariant maximumValue() const override { return slider_.meaningOf(slider_.maximum()); }
    /// Positions are not evenly spaced, so this is the smaller of the two steps from here.
    QVariant minimumStepSize() const override {
        const double here = currentValue().toDouble();
        const double up = slider_.meaningOf(nextPosition(1)) - here;
        const double down = here - slider_.meaningOf(nextPosition(-1));
        return up > 0 && down > 0 ? std::min(up, down) : std::max(up, down);
    }
    /// Some screen readers add that step to the value, instead of asking for an increase.
    void setCurrentValue(const QVariant& value) override {
        const double change = value.toDouble() - currentValue().toDouble();
        if (change == 0)
            return;
        if (qFuzzyCompare(std::abs(change), minimumStepSize().toDouble())) {
            moveTo(nextPosition(change > 0 ? 1 : -1));
            return;
        }
        int low = slider_.minimum();
        for (int high = slider_.maximum(); low < high;)
            if (const int middle = low + (high - low) / 2;
                slider_.meaningOf(middle) < value.toDouble())
                low = middle + 1;
            else
                high = middle;
        moveTo(low);
    }

    QStringList actionNames() const override {
        return QAccessibleWidget::actionNames() << increaseAction() << decreaseAction();
    }
    void doAction(const QString& name) override {
        if (name == increaseAction() || name == decreaseAction())
            moveTo(nextPosition(name == increaseAction() ? 1 : -1));
        else
            QAccessibleWidget::doAction(name);
    }

private:
    /// Where the arrow key leads, if it is pressed until the value changes.
    int nextPosition(int direction) const {
        const int end = direction > 0 ? slider_.maximum() : slider_.minimum();
        int position = slider_.value();
        while (position != end && slider_.meaningOf(position) == currentValue().toDouble())
            position = std::clamp(position + direction * slider_.singleStep(), slider_.minimum(),
                                  slider_.maximum());
        return position;
    }
    void moveTo(int position) {
        if (!slider_.isEnabled())
            return;
        Q_EMIT slider_.grabbed();
        slider_.setValue(position);
    }

    d2t4::Slider& slider_;
};

QAccessibleInterface* interfaceFor(const QString&, QObject* object) {
    if (auto* slider = qobject_cast<Slider*>(object))
        return new AccessibleSlider(*slider);
    const QVariant role = object->property(roleProperty);
    return role.isValid() ? new QAccessibleWidget(static_cast<QWidget*>(object),
                                                  static_cast<QAccessible::Role>(role.toInt()))
                          : nullptr;
}

/// Rings whichever widget has the focus, in any window, from the first Tab until the next click.
class FocusRing : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (!watched->isWidgetType())
            return false;
        const bool before = byKeyboard_;
        if (event->type() == QEvent::MouseButtonPress)
            byKeyboard_ = false;
        else if (event->type() == QEvent::KeyPress)
            byKeyboard_ = byKeyboard_ || static_cast<QKeyEvent*>(event)->key() == Qt::Key_Tab ||
                          static_cast<QKeyEvent*>(event)->key() == Qt::Key_Backtab;
        // The call is queued, since the focus also moves while widgets are being destroyed.
        if (byKeyboard_ != before || (byKeyboard_ && (event->type() == QEvent::FocusIn ||
                                                      event->type() == QEvent::FocusOut)))
            callLater(this, [this] { followFocus(); });
        return false;
    }

private:
    void followFocus() {
        QWidget* widget = byKeyboard_ ? QApplication::focusWidget() : nullptr;
        if (widget != nullptr && (widget->isWindow() || qobject_cast<QMenuBar*>(widget) != nullptr))
            widget = nullptr;
        if (frame_ != nullptr && frame_->widget() == widget)
            return;
        delete frame_;
        if (widget == nullptr)
            return;
        frame_ = new QFocusFrame(widget->window());
        frame_->setWidget(widget);
    }

    QPointer<QFocusFrame> frame_; ///< The ring, which is deleted with the window that it is in.
    bool byKeyboard_ = false;
};

} // namespace

void setAccessibleRole(QWidget& widget, QAccessible::Role role) {
    widget.setProperty(roleProperty, static_cast<int>(role));
}

void installAccessibility() {
    QAccessible::installFactory(interfaceFor);
    qApp->installEventFilter(new FocusRing(qApp));
}

} // namespace d2t4
