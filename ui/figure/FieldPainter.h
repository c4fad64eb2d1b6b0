#pragma once

#include "ui/render/OffscreenContext.h"
#include "ui/render/RenderState.h"

class QPainter;

namespace d2t4 {

// The colours of a figure's panel, whose state has one pane. The overlay goes on top of these.

/// At the layout's resolution, and clear outside the domain.
QImage flatFieldImage(const RenderState& state);

/// The same for the height surface. Throws SystemError if OpenGL fails.
QImage surfaceImage(RenderState state, bool transparent, OffscreenContext& context,
                    const Progress& progress);

/// Each cell as a path, with no seams between them. The snapshot must list its cells.
void paintCellPaths(QPainter& painter, const RenderState& state);

} // namespace d2t4
