#pragma once

#include <QMainWindow>

namespace d2t4 {

/// The Help menu: the list of shortcuts, which is read from the window's actions, and the About
/// box.
QMenu* newHelpMenu(QMainWindow& window);

} // namespace d2t4
