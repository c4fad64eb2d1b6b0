#pragma once

#include "ui/view/Drawing.h"

class QPainter;

namespace d2t4 {

// What lies over VTK's rendering is painted by Qt, which has smooth lines and Greek letters.

/// Mesh edges, contours, arrows, axes, titles and colour bars.
void paintOverlay(QPainter& painter, const Drawing& drawing);
/// The triangle under the pointer, and its value.
void paintReadout(QPainter& painter, const Drawing& drawing, QPointF pointer);

/// A quiet line at the foot of the picture.
void paintHint(QPainter& painter, const Drawing& drawing, const QString& text);

/// Draws an arrow with the painter's pen.
void paintArrow(QPainter& painter, QPointF tail, QPointF tip, double largestHead);
QPolygonF outlineOnScreen(const Stage& stage, const Pane& pane, const Mesh& mesh, Cell cell);

} // namespace d2t4
