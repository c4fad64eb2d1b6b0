#pragma once

#include "ui/widgets/FileDialogs.h"

#include <QMenu>

namespace d2t4 {

/// A menu of the files last opened or saved, in any window.
QMenu* newRecentFilesMenu(QWidget* parent, const PathReceiver& open);
/// Puts a file at the top of the recent files.
void noteRecentFile(const Path& path);

} // namespace d2t4
