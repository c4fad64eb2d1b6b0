#pragma once

#include <QMainWindow>

#include <functional>

namespace d2t4 {

/// A switch that readies the window for a projector: full screen and in large type, without its
/// menus and bars. A clicker's keys then call `page`, with 1 for onwards and −1 for back.
QAction* newPresentationSwitch(QMainWindow& window, const std::function<void(int)>& page);

} // namespace d2t4
