#pragma once

#include "ui/widgets/FileDialogs.h"

#include <QMenu>

namespace d2t4 {

/// The files last opened or saved, in any window.
class RecentFiles : public QMenu {
    Q_OBJECT

public:
    RecentFiles(QWidget& window, PathReceiver open);

    /// Puts a file at the top of the list.
    void note(const Path& path);

private:
    void list();

    PathReceiver open_;
};

} // namespace d2t4
