#pragma once

#include "core/scheme/Fields.h"

#include <QString>

class QFont;
class QPainter;
class QRectF;

namespace d2t4 {

// The program's own labels are written with s_j, J_{avg} and 10^{3} for sub- and superscripts.
// Text that comes from a user never goes through these.

QString mathToHtml(const QString& text);
double mathWidth(const QString& text, const QFont& font);
/// Draws one line with the painter's pen and font.
void drawMath(QPainter& painter, const QRectF& box, Qt::Alignment alignment, const QString& text);

/// With a true minus sign, and a power of ten for the very large and small.
QString mathNumber(double value, int digits = 4);
/// 1 600, with a thin space in every locale: beside decimals, a point or a comma would mislead.
QString countText(std::int64_t count);
QString symbolOf(Field field);

inline QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// One of the core's fixed texts, through Qt's translations.
QString translated(std::string_view text);

} // namespace d2t4
