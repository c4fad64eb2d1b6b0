#pragma once

#include "core/scheme/Fields.h"

#include <QString>

class QFont;
class QPainter;
class QRectF;

namespace d2t4 {

// The program's own labels are written with s_j, J_{avg} and 10^{3} for sub- and superscripts.
// Text that comes from a user must never be read as this markup.

/// Turns marked-up text into HTML, for a label or a tooltip.
QString mathToHtml(const QString& text);
/// The width of one line of marked-up text, in logical pixels.
double mathWidth(const QString& text, const QFont& font);
/// Draws one line of marked-up text with the painter's pen and font.
void drawMath(QPainter& painter, const QRectF& box, Qt::Alignment alignment, const QString& text);

/// A number with a true minus sign, and a power of ten for the very large and small.
QString mathNumber(double value, int digits = 4);
/// How many decimals a coordinate needs to tell cells of this size apart.
int decimalsFor(double side);
/// A count such as 1 600, with a thin space in every locale: beside decimals, a point or a comma
/// would mislead.
QString countText(std::int64_t count);
/// A field's symbol, such as J_x.
QString symbolOf(Field field);

inline QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// Translates one of the core's fixed texts, such as a model's label.
QString translated(std::string_view text);
/// Translates one of the window's own texts, for code that is outside any class with a `tr`.
QString tr(const char* text);

} // namespace d2t4
