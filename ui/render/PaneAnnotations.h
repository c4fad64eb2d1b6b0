#pragma once

#include "ui/render/RenderState.h"

class QPainter;

namespace d2t4 {

/// Paints a pane's title, axes and colour bar.
void paintPaneAnnotations(QPainter& painter, const RenderState& state, const Pane& pane,
                          std::size_t layer);

/// The width of the widest number that a colour bar of this range may have.
double barLabelWidthFor(Interval range, const QFont& font);

/// A field's name in words: "density", "momentum" and so on.
QString meaningOf(Field field);

} // namespace d2t4
