#pragma once

#include <QFont>
#include <QPolygonF>

#include <vector>

class QPainter;

namespace d2t4 {

/// A formula, laid out in type that is `texEm` high. The origin is the left end of its baseline.
struct TexBox {
    struct Glyphs {
        QString text;
        QFont font;
        QPointF at;
    };

    double width = 0;
    double ascent = 0;
    double descent = 0;
    std::vector<Glyphs> glyphs{};
    std::vector<QPolygonF> lines{};

    /// Adds another box with its origin at `at`, and grows to hold it.
    void place(const TexBox& other, QPointF at);
    /// Paints the formula in the pen's colour.
    void paint(QPainter& painter) const;
};

inline constexpr double texEm = 100;

enum class TexStyle : std::uint8_t { Inline, Display };

/// Lays out the part of TeX that docs/lessons.md lists. Throws InputError for anything else.
TexBox layOutTex(const QString& source, const QFont& font, TexStyle style);

} // namespace d2t4
