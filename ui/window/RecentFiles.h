#pragma once

#include "ui/window/FileDialogs.h"

#include <QMenu>

namespace d2t4 {

/// The files last opened or saved, in any window.
class RecentFiles : public QMenu {
    Q_OBJECT

public:
    RecentFiles(QWidget& window, PathReceiver open);

    void note(const Path& path);

private:
    void list();

    PathReceiver open_;
};

} // namespace d2t4
