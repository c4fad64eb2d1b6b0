#pragma once

#include "ui/window/MainWindow.h"

namespace d2t4 {

/// Keeps the window from closing on unsaved work or an unfinished export, until the user agrees.
void confirmBeforeClosing(MainWindow& window);
/// Has the window open a file that is dropped on it.
void openDroppedFiles(MainWindow& window);

} // namespace d2t4
