#pragma once

#include "core/state/CellInspection.h"
#include "ui/document/Phase.h"

#include <QWidget>

namespace d2t4 {

/// The diagram's width over its height.
inline constexpr double cellDiagramAspect = 1.32;

/// Paints one cell, large, between its neighbours or walls, with its populations and their numbers.
/// Call it from the widget's paint event.
void paintCellDiagram(QWidget& widget, const CellInspection& inspection,
                      PhasePosition phasePosition);

} // namespace d2t4
