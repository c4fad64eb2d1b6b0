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
Q_SIGNALS:
    /// A clicker's key was pressed: 1 for onwards, and −1 for back.
    void paged(int direction);

private:
    void enter();
    void leave();

    QMainWindow& window_;
    QAction* toggle_;
    QList<QAction*> keys_; ///< Those that work only during it.
    QList<QWidget*> hidden_;
    QList<QAction*> menuShortcuts_;
    QByteArray geometry_;
};

} // namespace d2t4
