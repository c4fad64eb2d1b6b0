#include "ui/style/MathText.h"

#include <QCoreApplication>
#include <QLocale>
#include <QPainter>

namespace d2t4 {
namespace {

enum class Level : std::uint8_t { Line, Below, Above };

struct Piece {
    QString text;
    Level level = Level::Line;
};

std::vector<Piece> piecesOf(const QString& text) {
    std::vector<Piece> pieces(1);
    for (qsizetype i = 0; i < text.size(); ++i) {
        if ((text[i] != '_' && text[i] != '^') || i + 1 == text.size()) {
            pieces.back().text += text[i];
            continue;
        }
        const Level level = text[i] == '_' ? Level::Below : Level::Above;
        const qsizetype close = text[i + 1] == '{' ? text.indexOf('}', i) : -1;
        pieces.push_back({close < 0 ? text.mid(i + 1, 1) : text.mid(i + 2, close - i - 2), level});
        pieces.emplace_back();
        i = close < 0 ? i + 1 : close;
    }
    return pieces;
}

/// Qt clips raised text at the top of a label, but not the font's own raised digits.
QString raised(const QString& text) {
    const QString plain = "0123456789−";
    const QString high = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    QString result;
    for (const QChar character : text) {
        if (!plain.contains(character))
            return "<sup>" + text + "</sup>";
        result += high[plain.indexOf(character)];
    }
    return result;
}

QFont fontFor(Level level, QFont font) {
    if (level == Level::Line)
        return font;
    if (font.pixelSize() > 0)
        font.setPixelSize(qRound(font.pixelSize() * 0.78));
    else
        font.setPointSizeF(font.pointSizeF() * 0.78);
    return font;
}

} // namespace

QString mathToHtml(const QString& text) {
    QString html = "<span>";
    for (const Piece& piece : piecesOf(text)) {
        const QString escaped = piece.text.toHtmlEscaped().replace('\n', "<br>");
        html += piece.level == Level::Line    ? escaped
                : piece.level == Level::Below ? "<sub>" + escaped + "</sub>"
                                              : raised(escaped);
    }
    return html + "</span>";
}

double mathWidth(const QString& text, const QFont& font) {
    double width = 0;
    for (const Piece& piece : piecesOf(text))
        width += QFontMetricsF(fontFor(piece.level, font)).horizontalAdvance(piece.text);
    return width;
}

void drawMath(QPainter& painter, const QRectF& box, Qt::Alignment alignment, const QString& text) {
    const QFont font = painter.font();
    const QFontMetricsF metrics(font);
    const double spare = box.width() - mathWidth(text, font);
    double x = box.left();
    if (!alignment.testFlag(Qt::AlignLeft))
        x += alignment.testFlag(Qt::AlignRight) ? spare : spare / 2;
    const double baseline = box.center().y() + (metrics.ascent() - metrics.descent()) / 2;
    for (const Piece& piece : piecesOf(text)) {
        constexpr std::array drop{0.0, 0.25, -0.4};
        painter.setFont(fontFor(piece.level, font));
        painter.drawText(
            QPointF(x, baseline + drop[static_cast<int>(piece.level)] * metrics.ascent()),
            piece.text);
        x += QFontMetricsF(painter.font()).horizontalAdvance(piece.text);
    }
    painter.setFont(font);
}

QString mathNumber(double value, int digits) {
    if (value == 0)
        return "0";
    QString text = QString::number(value, 'g', digits);
    if (std::abs(value) < 0.999e-3 || text.contains('e')) {
        const QStringList parts = QString::number(value, 'e', digits - 1).split('e');
        const double mantissa = parts.front().toDouble();
        const QString sign = mantissa < 0 ? "-" : "";
        text = std::abs(mantissa) == 1 ? sign : QString::number(mantissa, 'g', digits) + "×";
        text += QString("10^{%1}").arg(parts.back().toInt());
    }
    return text.replace('-', u'−');
}

QString countText(std::int64_t count) {
    return QLocale(QLocale::English)
        .toString(static_cast<qlonglong>(count))
        .replace(',', u'\u202F');
}

QString symbolOf(Field field) {
    constexpr std::array symbols{"ρ", "J_x", "J_y", "⟨J_x⟩", "⟨J_y⟩", "|J|", "e", "⟨ρ²⟩", "Δt"};
    return symbols[static_cast<int>(field)];
}

QString translated(std::string_view text) {
    return QCoreApplication::translate("core", std::string(text).c_str());
}

QString tr(const char* text) {
    return QCoreApplication::translate("d2t4", text);
}

int decimalsFor(double side) {
    return side > 1 ? 2 : side >= 0.01 ? 3 : std::max(4, static_cast<int>(-std::log10(side)) + 1);
}

} // namespace d2t4
