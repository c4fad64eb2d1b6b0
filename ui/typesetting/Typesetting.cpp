#include "ui/typesetting/Typesetting.h"

#include "ui/style/MathText.h"
#include "ui/style/Theme.h"
#include "ui/typesetting/GitHubMarkdown.h"
#include "ui/typesetting/TexObjects.h"

#include <QFontMetricsF>
#include <QPainter>
#include <QPalette>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextList>
#include <QTextTable>

#include <cmath>
#include <utility>

namespace d2t4 {
namespace {

/// Laying out more would hold up the window.
constexpr qsizetype longestText = 50'000;

/// The _j of s_j and the _{avg} of J_{avg}, but nothing in wall_value. It captures the subscript.
const QRegularExpression& subscriptPattern() {
    static const QRegularExpression pattern(
        R"((?<=\p{L})(?<![A-Za-z_].)_(?|\{([^{}]{1,20})\}|([A-Za-z0-9])(?![A-Za-z0-9_])))");
    return pattern;
}

/// A stretch of text in one format. Unlike a QTextFragment, it outlives edits further on.
struct TextRun {
    int position = 0;
    QString text;
    QTextCharFormat format;
    bool isCode = false;
};

bool isCodeBlock(const QTextBlockFormat& format) {
    return format.hasProperty(QTextFormat::BlockCodeLanguage) ||
           format.hasProperty(QTextFormat::BlockCodeFence);
}

bool isQuotation(const QTextBlock& block) {
    return block.isValid() && block.blockFormat().hasProperty(QTextFormat::BlockQuoteLevel);
}

std::vector<TextRun> runsOf(const QTextDocument& document) {
    std::vector<TextRun> runs;
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next())
        for (auto each = block.begin(); !each.atEnd(); ++each) {
            const QTextFragment fragment = each.fragment();
            const QTextCharFormat format = fragment.charFormat();
            runs.push_back({fragment.position(), fragment.text(), format,
                            format.fontFixedPitch() || isCodeBlock(block.blockFormat())});
        }
    return runs;
}

void insertWithSubscripts(QTextCursor& cursor, QString text, const QTextCharFormat& format) {
    // A line should not break within "s_j = 1", "2 × 10" or "5 %".
    text.replace(" = ", "\u00a0=\u00a0").replace(" × ", "\u00a0×\u00a0").replace(" %", "\u00a0%");
    text.replace(" Δ", "\u00a0Δ").replace(" − ", "\u00a0−\u00a0");
    static const QRegularExpression slash(R"((?<=[\p{Greek}²])/|/(?=\p{Greek}|s_))");
    text.replace(slash, "/\u2060");
    QTextCharFormat lowered = format;
    lowered.setVerticalAlignment(QTextCharFormat::AlignSubScript);
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : subscriptPattern().globalMatch(text)) {
        cursor.insertText(text.mid(done, match.capturedStart() - done), format);
        cursor.insertText(match.captured(1), lowered);
        done = match.capturedEnd();
    }
    cursor.insertText(text.mid(done), format);
}

/// Puts what Qt made of the Markdown into the house style. Every character gets a new format, so
/// nothing that names a resource is left.
class Typesetter {
public:
    Typesetter(TypesetText& result, const QPalette& palette)
        : result_(result), palette_(palette), font_(result.document->defaultFont()),
          line_(QFontMetricsF(font_).height()) {}

    void restyle() {
        QTextDocument& document = *result_.document;
        std::vector<TextRun> runs = runsOf(document);
        findMalformedLinks(runs);
        for (const TextRun& run : runs)
            if (run.format.isAnchor() && !result_.addresses.contains(run.format.anchorHref()))
                result_.addresses << run.format.anchorHref();
        std::for_each(runs.rbegin(), runs.rend(), [this](const TextRun& each) { rewrite(each); });
        for (QTextBlock block = document.begin(); block.isValid(); block = block.next())
            space(block);
        for (QTextFrame* frame : document.rootFrame()->childFrames())
            if (auto* table = qobject_cast<QTextTable*>(frame))
                rule(*table);
        document.setIndentWidth(std::round(1.2 * line_));
    }

private:
    /// In [a](<run:rho=x>1>), Markdown takes <run:rho=x> alone for a link. That one must not work.
    void findMalformedLinks(std::vector<TextRun>& runs) const {
        static const QRegularExpression opening(R"(\]\(<?(run:|set:|lesson:|term:|$))");
        bool afterOpening = false;
        for (TextRun& run : runs) {
            if (afterOpening)
                run.format.setAnchor(false);
            afterOpening = !run.isCode && run.text.endsWith("](");
            if (!run.isCode && run.text.contains(opening))
                result_.hasMalformedLink = true;
        }
    }

    QTextCharFormat formatOf(const TextRun& run, int heading) const {
        QTextCharFormat format;
        format.setFontItalic(run.format.fontItalic() || run.format.isImageFormat());
        format.setFontStrikeOut(run.format.fontStrikeOut());
        if (heading > 0 || run.format.fontWeight() > QFont::Normal)
            format.setFontWeight(QFont::Bold);
        if (heading > 0 && font_.pointSizeF() > 0)
            format.setFontPointSize(font_.pointSizeF() * (heading < 3 ? 1.2 : 1.08));
        if (run.isCode) {
            format.setFontFamilies({"monospace"});
            format.setBackground(palette_.alternateBase());
        }
        if (run.format.isAnchor()) {
            format.setAnchor(true);
            format.setAnchorHref(
                QString::number(result_.addresses.indexOf(run.format.anchorHref())));
            // A term is part of the prose, and only hints that it can be looked up.
            if (run.format.anchorHref().startsWith("term:"))
                format.setUnderlineStyle(QTextCharFormat::DotLine);
            else
                format.setForeground(palette_.link());
        }
        return format;
    }

    void rewrite(const TextRun& run) const {
        QTextCursor cursor(result_.document.get());
        cursor.setPosition(run.position);
        const QTextCharFormat format = formatOf(run, cursor.blockFormat().headingLevel());
        cursor.setPosition(run.position + static_cast<int>(run.text.size()),
                           QTextCursor::KeepAnchor);
        cursor.removeSelectedText();
        if (run.format.isImageFormat())
            cursor.insertText(run.format.stringProperty(QTextFormat::ImageAltText), format);
        else if (run.isCode || run.format.anchorHref().endsWith(run.text))
            cursor.insertText(run.text, format);
        else
            insertWithSubscripts(cursor, run.text, format);
    }

    void space(const QTextBlock& block) const {
        QTextCursor cursor(block);
        QTextBlockFormat format = block.blockFormat();
        const bool heading = format.headingLevel() > 0;
        const bool item = block.textList() != nullptr || format.textIndent() < 0;
        double above = heading ? 0.95 : item ? 0.35 : 0.55;
        if (block.previous().blockFormat().headingLevel() > 0)
            above = 0.2;
        if (isQuotation(block) != isQuotation(block.previous()))
            above += 0.45;
        if (block.position() == 0 || cursor.currentTable() != nullptr || block.length() == 1 ||
            (isCodeBlock(format) && isCodeBlock(block.previous().blockFormat())))
            above = 0;
        format.setTopMargin(std::round(above * line_));
        format.setBottomMargin(0);
        // A fixed height keeps the lines even around subscripts.
        format.setLineHeight(std::round((heading ? 1.35 : 1.2) * line_),
                             QTextBlockFormat::FixedHeight);
        format.setNonBreakableLines(false);
        if (format.hasProperty(QTextFormat::BlockQuoteLevel)) {
            format.setLeftMargin(std::round(0.5 * line_));
            format.setRightMargin(std::round(0.5 * line_));
        }
        // The blank line that keeps two quotations apart.
        if (block.text() == QChar(QChar::Nbsp)) {
            format.setTopMargin(0);
            format.setLineHeight(std::round(0.3 * line_), QTextBlockFormat::FixedHeight);
        }
        cursor.setBlockFormat(format);
    }

    /// Horizontal rules only, as in a book.
    void rule(QTextTable& table) const {
        QTextTableFormat format = table.format();
        format.setWidth(QTextLength(QTextLength::PercentageLength, 100));
        format.setBorder(0);
        format.setBorderCollapse(true);
        format.setCellSpacing(0);
        format.setCellPadding(std::round(0.15 * line_));
        format.setTopMargin(std::round(0.4 * line_));
        table.setFormat(format);
        for (int row = 0; row < table.rows(); ++row)
            for (int column = 0; column < table.columns(); ++column) {
                QTextTableCell cell = table.cellAt(row, column);
                QTextTableCellFormat lines;
                lines.setBottomBorder(1);
                lines.setBottomBorderStyle(QTextFrameFormat::BorderStyle_Solid);
                lines.setBottomBorderBrush(row == 0 ? palette_.placeholderText() : palette_.mid());
                cell.setFormat(lines);
            }
    }

    TypesetText& result_;
    const QPalette& palette_;
    QFont font_;
    double line_;
};

} // namespace

TypesetText typeset(const QString& markdown, const QFont& font, const QPalette& palette) {
    QString source = markdown.left(longestText);
    if (markdown.size() > longestText)
        source += "\n\n" + tr("The rest of the text is too long to show.");
    // Images are loaded by the layout, and the document has none until it is shown.
    TypesetText result{std::make_unique<QTextDocument>(), {}};
    result.document->setUndoRedoEnabled(false);
    result.document->setDefaultFont(font);
    auto* formulas = new TexObjects(*result.document);
    setGitHubMarkdown(*result.document, formulas->extract(source, font, result.formulaFaults));
    Typesetter(result, palette).restyle();
    formulas->insertInto(*result.document, palette.text().color());
    return result;
}

QString plainTextOf(const QTextCursor& selection) {
    QString text;
    int done = selection.selectionStart();
    for (const TextRun& run : runsOf(*selection.document())) {
        const int from = std::max(run.position, done);
        const int to =
            std::min(run.position + static_cast<int>(run.text.size()), selection.selectionEnd());
        if (from >= to)
            continue;
        if (from > std::exchange(done, to)) // Only the ends of paragraphs lie between runs.
            text += '\n';
        const QString part = run.text.mid(from - run.position, to - from);
        if (run.format.objectType() == TexObjects::objectType)
            text += run.format.stringProperty(TexObjects::typedProperty);
        else if (run.format.verticalAlignment() == QTextCharFormat::AlignSubScript)
            text += part.size() > 1 ? "_{" + part + '}' : '_' + part;
        else
            text += part;
    }
    return text.replace(QChar::Nbsp, ' ').replace(QChar::LineSeparator, '\n').remove(u'\u2060');
}

void paintQuotationCards(QPainter& painter, const QTextDocument& document,
                         const QPalette& palette) {
    const double pad = 0.4 * QFontMetricsF(document.defaultFont()).height();
    const double margin = document.rootFrame()->frameFormat().leftMargin();
    QRectF card;
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        if (!isQuotation(block))
            continue;
        card |= document.documentLayout()->blockBoundingRect(block);
        if (isQuotation(block.next()))
            continue;
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(withAlpha(palette.link().color(), 0.09));
        painter.drawRoundedRect(QRectF(margin, card.top() - pad, document.textWidth() - 2 * margin,
                                       card.height() + 2 * pad),
                                pad, pad);
        painter.restore();
        card = {};
    }
}

QString titleToHtml(const QString& title) {
    return "<span>" + title.toHtmlEscaped().replace(subscriptPattern(), "<sub>\\1</sub>") +
           "</span>";
}

} // namespace d2t4
