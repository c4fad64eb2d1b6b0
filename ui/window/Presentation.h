#pragma once

#include <QObject>

class QAction;
class QMainWindow;
class QWidget;

namespace d2t4 {

/// The window for a projector: full screen and in large type, without its menus and bars.
class Presentation : public QObject {
    Q_OBJECT
public:
    explicit Presentation(QMainWindow& window);

    QAction* action() const { return toggle_; }
    /// A label that says how to leave, and shows only during the presentation. The caller finds it
    /// a place.
    QWidget* hint() const { return hint_; }

private:
    void enter();
    void leave();

    QMainWindow& window_;
    QAction* toggle_;
    QAction* escape_;
    QWidget* hint_;
    QList<QWidget*> hidden_;
    QList<QAction*> menuShortcuts_;
    QByteArray geometry_;
};

} // namespace d2t4
