#pragma once

#include "core/run/Run.h"
#include "ui/style/Theme.h"

#include <QRectF>
#include <QStringList>

namespace d2t4 {

/// The lines that give a run's model, mesh, step and parameters, in the markup of MathText.h.
QStringList captionOf(const Run& run);

/// Breaks a caption's lines where they would be wider than `width`.
QStringList wrappedCaption(const QStringList& lines, const QFont& font, double width);

/// Paints lines downwards from the top of `area`, each `captionPitch` lines high. One that is too
/// wide gets smaller type.
void paintCaption(QPainter& painter, const QStringList& lines, const PlotStyle& plotStyle,
                  const QRectF& area);

inline constexpr double captionPitch = 1.25;

} // namespace d2t4
