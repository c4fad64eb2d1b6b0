#pragma once

#include <QVariant>
#include <QWidget>

namespace d2t4 {

/// A mark on the widgets that are left out while the window is presenting.
struct HiddenInPresentation {
    static constexpr const char* property = "hiddenInPresentation";

    static void mark(QWidget* widget) { widget->setProperty(property, true); }
};

} // namespace d2t4
