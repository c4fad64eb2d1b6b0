#pragma once

#include <QAccessible>

class QWidget;

namespace d2t4 {

/// Says what a widget that paints itself is. Call it before the widget gets its accessible name.
void setAccessibleRole(QWidget& widget, QAccessible::Role role);

/// Has screen readers told of those roles, and of the value that a Slider stands for in place of
/// its position. Call it once.
void installAccessibleInterfaces();

} // namespace d2t4
