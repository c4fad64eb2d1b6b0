#include "ui/widgets/Accessibility.h"

#include "ui/widgets/Controls.h"

#include <QAccessibleWidget>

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
    QVariant minimumStepSize() const override {
        return slider_.meaningOf(
                   std::min(slider_.maximum(), slider_.minimum() + slider_.singleStep())) -
               minimumValue().toDouble();
    }
    void setCurrentValue(const QVariant& value) override {
        int low = slider_.minimum();
        for (int high = slider_.maximum(); low < high;)
            if (const int middle = low + (high - low) / 2;
                slider_.meaningOf(middle) < value.toDouble())
                low = middle + 1;
            else
                high = middle;
        slider_.setValue(low);
    }

private:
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

} // namespace

void setAccessibleRole(QWidget& widget, QAccessible::Role role) {
    widget.setProperty(roleProperty, static_cast<int>(role));
}

void installAccessibleInterfaces() {
    QAccessible::installFactory(interfaceFor);
}

} // namespace d2t4
