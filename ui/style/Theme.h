#pragma once

#include "core/display/FigureSettings.h"

#include <QColor>
#include <QFont>

class QPainter;

namespace d2t4 {

enum class Theme : std::uint8_t { System, Light, Dark };

/// Sets the application's style and palette.
void applyTheme(Theme theme);

/// The colours, font and line width of pictures and plots. A plain value, so that any thread can
/// use it.
struct PlotStyle {
    QColor background;
    QColor text;
    QColor mutedText;
    QColor gridLine;
    QColor warning;
    QFont font;
    double lineWidth = 1; ///< A factor on the width of every line.

    /// The style that matches a widget's palette and font.
    static PlotStyle of(const QWidget& widget);
    /// Black on white, for exports, in type that is `printTypeSize` high.
    static PlotStyle forPrint(Typeface typeface = Typeface::Sans);
    static constexpr int printTypeSize = 15;

    bool isDark() const { return background.lightness() < 128; }
    double lineHeight() const;
    /// The colour of a plot's n-th curve, from a set that the colour-blind can tell apart.
    QColor curve(int index) const;
};

/// Paints the keyboard's pointer, a crosshair that shows on any colour.
void paintCrosshair(QPainter& painter, QPointF at, const PlotStyle& plotStyle);

QColor withAlpha(QColor colour, double alpha);

/// The index of a probe's colour. In a comparison the first two colours are the runs'.
constexpr int colourOfProbe(int probe, bool comparing) {
    return comparing ? 2 + probe % 8 : probe;
}

} // namespace d2t4
