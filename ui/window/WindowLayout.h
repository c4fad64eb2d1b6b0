#pragma once

#include <QMainWindow>
#include <QSplitter>

#include <functional>

namespace d2t4 {

/// Restores the finished window's geometry, splitter, open sections and theme, and stores them when
/// it is closed. They are no part of a case. The menu gains entries for the theme and for a reset,
/// which also calls `resetView`.
void keepWindowLayout(QMainWindow& window, QSplitter& splitter, QMenu& menu,
                      const std::function<void()>& resetView);

} // namespace d2t4
