#pragma once

#include <QAccessible>

class QWidget;

namespace d2t4 {

/// Tells screen readers what kind of thing a widget that paints itself is. Call it before the
/// widget gets its accessible name.
void setAccessibleRole(QWidget& widget, QAccessible::Role role);

/// Sets up the application, once, for screen readers and the keyboard. Readers are told each
/// widget's role, and the value that a Slider stands for. The widget with the focus gets a ring.
void installAccessibility();

} // namespace d2t4
