#pragma once

#include "ui/render/RenderState.h"

class QPainter;

namespace d2t4 {

/// Paints the medium and the open borders, which lie under contours and arrows.
void paintMedium(QPainter& painter, const RenderState& state, const Pane& pane);
/// Paints the sources, and the rules of walls that have their own.
void paintSourcesAndWalls(QPainter& painter, const RenderState& state, const Pane& pane);
/// Paints one source's marker, larger if it is selected.
void paintSource(QPainter& painter, const RenderState& state, const Pane& pane,
                 const PlacedSource& source, bool selected);

/// The nearest source whose marker covers a point; null if there is none.
const PlacedSource* sourceUnder(const RenderState& state, Vec2 point);

} // namespace d2t4
