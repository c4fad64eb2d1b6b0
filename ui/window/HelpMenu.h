#pragma once

#include <QMenu>

class QMainWindow;

namespace d2t4 {

/// The list of shortcuts, which is read from the window's actions, and the About box.
class HelpMenu : public QMenu {
    Q_OBJECT
public:
    explicit HelpMenu(QMainWindow& window);

private:
    void showShortcuts();
    void showAbout();

    QMainWindow& window_;
};

} // namespace d2t4
