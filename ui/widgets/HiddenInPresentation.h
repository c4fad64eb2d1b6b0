#pragma once

#include <QWidget>

namespace d2t4 {

/// A child that marks its parent as left out while the window is presenting.
class HiddenInPresentation : public QObject {
    Q_OBJECT

public:
    static void mark(QWidget* widget) { new HiddenInPresentation(widget); }

    QWidget* widget() const { return static_cast<QWidget*>(parent()); }

private:
    explicit HiddenInPresentation(QWidget* widget) : QObject(widget) {}
};

} // namespace d2t4
