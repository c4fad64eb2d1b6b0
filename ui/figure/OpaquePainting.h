#pragma once

#include "ui/figure/PathEngine.h"

namespace d2t4 {

/// Passes a painting on to `target` without any transparency. What is translucent gets the colours
/// that it would have had on a white page. `pixelsPerUnit` is the resolution of what has to become
/// a bitmap.
void paintOpaque(QPainter& target, QSizeF size, double pixelsPerUnit, const Painting& painting);

} // namespace d2t4
