#pragma once

#include "ui/render/RenderState.h"

#include <QPainterPath>

class QPainter;

namespace d2t4 {

// What lies over VTK's rendering is painted by Qt, which has smooth lines and Greek letters.

/// Paints mesh edges, contours, arrows, axes, titles and colour bars.
void paintOverlay(QPainter& painter, const RenderState& state);
/// Outlines the cell under the pointer, and writes its value.
void paintReadout(QPainter& painter, const RenderState& state, QPointF pointer);

/// Writes a muted line at the foot of the picture.
void paintHint(QPainter& painter, const RenderState& state, const QString& text);

/// Draws an arrow with the painter's pen.
void paintArrow(QPainter& painter, QPointF tail, QPointF tip, double largestHead);
/// Converts points of the domain to logical pixels.
QPolygonF polygonOnScreen(const ViewLayout& layout, const Pane& pane,
                          std::span<const Vec2> corners);

/// Converts lines of the domain to a path in logical pixels, joining those that meet end to end.
QPainterPath pathOnScreen(const ViewLayout& layout, const Pane& pane,
                          std::span<const Segment> lines);

} // namespace d2t4
