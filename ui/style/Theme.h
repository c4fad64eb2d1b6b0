#pragma once

#include <QColor>
#include <QFont>

namespace d2t4 {

enum class Theme : std::uint8_t { System, Light, Dark };

/// Sets the application's style and palette.
void applyTheme(Theme theme);

/// What pictures and plots are drawn with. A plain value, so that any thread can use it.
struct Ink {
    QColor paper;
    QColor text;
    QColor quiet;
    QColor rule;
    QColor warning;
    QFont font;
    double weight = 1; ///< Of lines.

    static Ink of(const QWidget& widget);
    /// Black on white, for exports.
    static Ink forPrint();

    bool isDark() const { return paper.lightness() < 128; }
    double lineHeight() const;
    /// Colours for curves that the colour-blind can tell apart.
    QColor curve(int index) const;
};

QColor withAlpha(QColor colour, double alpha);

} // namespace d2t4
