#pragma once

#include "ui/figure/PathEngine.h"

#include <string>

namespace d2t4 {

/// A painting as an SVG file, with its text as text. QSvgGenerator would drop the clipping, before
/// Qt 6.7. `size` is in the painter's units, `title` is plain text, and `metadata` is XML.
std::string paintSvg(QSizeF size, QSizeF millimetres, const QString& title,
                     std::string_view metadata, const Painting& painting);

} // namespace d2t4
