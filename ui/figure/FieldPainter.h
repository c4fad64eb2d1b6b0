#pragma once

#include "ui/render/OffscreenContext.h"
#include "ui/render/RenderState.h"

class QPainter;

namespace d2t4 {

// These functions paint the field in a figure's panel, below the overlay. The state has one pane.

/// The flat field as an image at the layout's resolution. It is clear outside the domain.
QImage flatFieldImage(const RenderState& state);

/// The height surface as an image at the layout's resolution. Throws SystemError if OpenGL fails.
QImage surfaceImage(RenderState state, bool transparent, OffscreenContext& context,
                    const Progress& progress);

/// Paints each cell as a path, with no seams between them. The snapshot must list its cells.
void paintCellPaths(QPainter& painter, const RenderState& state);

} // namespace d2t4
