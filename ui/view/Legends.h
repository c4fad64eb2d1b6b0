#pragma once

#include "ui/view/Drawing.h"

class QPainter;

namespace d2t4 {

/// A pane's title, axes and colour bar.
void paintLegends(QPainter& painter, const Drawing& drawing, const Pane& pane, std::size_t layer);

/// "density", "momentum" and so on.
QString meaningOf(Field field);

} // namespace d2t4
