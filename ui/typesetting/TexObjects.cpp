#include "ui/typesetting/TexObjects.h"

#include "core/base/Errors.h"

#include <QFontInfo>
#include <QPainter>
#include <QRegularExpression>
#include <QTextBlock>

namespace d2t4 {
namespace {

constexpr int formulaProperty = QTextFormat::UserProperty;
/// Qt centres an object a quarter of an x-height above the baseline.
constexpr double objectMiddle = 0.14 * texEm;

double halfHeightOf(const TexBox& box) {
    return std::max(box.ascent - objectMiddle, box.descent + objectMiddle) + 0.04 * texEm;
}

} // namespace

QString TexObjects::extract(const QString& markdown, const QFont& font, QStringList& faults) {
    // Code, addresses and \$ are passed over. As in "$5 or $6", blanks and digits rule one out.
    static const QRegularExpression pattern(
        R"((?:(`+)[\s\S]+?\1|\]\([^)\n]*\)|\\.)(*SKIP)(*FAIL)|\$\$([^$]{1,1000})\$\$)"
        R"(|\$(?!\s)([^$\n]{1,1000})(?<!\s)\$(?!\d))");
    QString result;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : pattern.globalMatch(markdown)) {
        Formula formula{match.captured(),
                        match.capturedLength(2) > 0 ? TexStyle::Display : TexStyle::Inline};
        try {
            formula.box =
                layOutTex(QString(match.captured(2) + match.captured(3)).replace("\n>", " "), font,
                          formula.style);
        } catch (const InputError& error) {
            faults
                << tr("The formula %1 cannot be set. %2").arg(formula.typed.left(40), error.what());
        }
        result += markdown.mid(done, match.capturedStart() - done) +
                  QString("\uf8f0%1\uf8f1").arg(formulas_.size());
        done = match.capturedEnd();
        formulas_.push_back(std::move(formula));
    }
    return result + markdown.mid(done);
}

void TexObjects::insertInto(QTextDocument& document, const QColor& colour) {
    const QRegularExpression mark("\uf8f0[0-9]{1,6}\uf8f1");
    for (QTextCursor cursor = document.find(mark); !cursor.isNull();
         cursor = document.find(mark, cursor)) {
        const int index = cursor.selectedText().mid(1).chopped(1).toInt();
        if (index >= std::ssize(formulas_))
            continue;
        const Formula& formula = formulas_[index];
        QTextCharFormat format = cursor.charFormat();
        if (!formula.box || format.hasProperty(QTextFormat::FontFamilies)) {
            cursor.insertText(formula.typed, format);
            continue;
        }
        format.setObjectType(objectType);
        format.setProperty(formulaProperty, index);
        format.setProperty(typedProperty, formula.typed);
        format.setVerticalAlignment(QTextCharFormat::AlignMiddle);
        if (!format.isAnchor())
            format.setForeground(colour);
        cursor.insertText(QChar(QChar::ObjectReplacementCharacter), format);
        QTextBlockFormat block = cursor.blockFormat();
        // Lines stay even, unless the formula would touch its neighbours.
        if (formula.style == TexStyle::Display ||
            formula.box->ascent + formula.box->descent > 1.35 * texEm)
            block.setLineHeight(block.lineHeight(), QTextBlockFormat::MinimumHeight);
        if (formula.style == TexStyle::Display && cursor.block().length() <= 3)
            block.setAlignment(Qt::AlignHCenter);
        cursor.setBlockFormat(block);
    }
    document.documentLayout()->registerHandler(objectType, this);
}

QSizeF TexObjects::intrinsicSize(QTextDocument* document, int, const QTextFormat& format) {
    const TexBox& box = formulas_.at(format.intProperty(formulaProperty)).box.value();
    // Italics and scripts look smaller than the prose around them.
    const double em = 1.08 * QFontInfo(document->defaultFont()).pixelSize();
    // One that is wider than the column shrinks.
    const double room = document->textWidth() > 8 * em ? document->textWidth() - 3.6 * em : 1e9;
    return QSizeF(box.width, 2 * halfHeightOf(box)) *
           std::min(em / texEm, room / std::max(box.width, 1.0));
}

void TexObjects::drawObject(QPainter* painter, const QRectF& place, QTextDocument*, int,
                            const QTextFormat& format) {
    const TexBox& box = formulas_.at(format.intProperty(formulaProperty)).box.value();
    const double scale = place.height() / (2 * halfHeightOf(box));
    painter->save();
    painter->translate(place.left(), place.center().y() + scale * objectMiddle);
    painter->scale(scale, scale);
    painter->setPen(format.foreground().color());
    box.paint(*painter);
    painter->restore();
}

} // namespace d2t4
