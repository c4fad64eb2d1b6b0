#include "ui/typesetting/GitHubMarkdown.h"

#include <QFontMetricsF>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextList>

#include <map>

namespace d2t4 {
namespace {

QTextDocument::MarkdownFeatures dialect() {
    // Qt's flag for underlining has no name, and would take _this_ from emphasis.
    constexpr int underline = 0x4000;
    return QTextDocument::MarkdownFeatures::fromInt(
               static_cast<int>(QTextDocument::MarkdownDialectGitHub) & ~underline) |
           QTextDocument::MarkdownNoHTML;
}

/// The blanks and quotation marks before a line's own text.
QString marginOf(const QString& line) {
    static const QRegularExpression margin(R"(^[ \t>]*)");
    return margin.match(line).captured();
}

/// Gives each table three dashes a column in its rule, and a blank line above.
QString withTablesForQt(const QString& markdown) {
    static const QRegularExpression rule(R"(^(?!- )(?=.*\|)\|?(\s*:?-+:?\s*)(\|(?1))*\|?\s*$)");
    static const QRegularExpression item(R"(^([-+*]|\d{1,9}[.)]) )");
    static const QRegularExpression fenceMark("^(```+(?!.*`)|~~~+)");
    static const QRegularExpression dashes("-+");
    QStringList lines = markdown.split('\n');
    QString fence;
    bool inTable = false;
    bool inList = false; // Elsewhere, four blanks begin code.
    for (qsizetype i = 0; i < lines.size(); ++i) {
        const QString margin = marginOf(lines[i]);
        const QString text = lines[i].mid(margin.size());
        if (const QString mark = fenceMark.match(text).captured();
            !fence.isEmpty() || !mark.isEmpty()) {
            fence = fence.isEmpty() ? mark : text.startsWith(fence) ? QString() : fence;
            continue;
        }
        inTable = inTable && !text.trimmed().isEmpty();
        inList = text.contains(item) || (inList && (!margin.isEmpty() || text.trimmed().isEmpty()));
        if (inTable || i == 0 || !lines[i - 1].contains('|') || !text.contains(rule) ||
            (!inList && margin.contains("    ")))
            continue;
        inTable = true;
        lines[i].replace(dashes, "---");
        if (!lines[i - 1].mid(marginOf(lines[i - 1]).size()).contains(item))
            lines[i - 1].prepend(margin + '\n');
    }
    return lines.join('\n');
}

/// Repeats each item's number at the start of its text, between marks, since Qt drops it.
QString withNumbersMarked(QString markdown) {
    // Not before what would begin a block of its own.
    static const QRegularExpression item(
        R"(^([ \t>]*(\d{1,9})[.)] {1,4})(?![\s#>|]|```|~~~|\[[ xX]\] |[-+*] |\d+[.)] ))",
        QRegularExpression::MultilineOption);
    return markdown.replace(item, "\\1\uf8f2\\2\uf8f3 ");
}

/// Takes the marks out, and returns the first number of each list that had any.
std::map<QTextList*, int> takeListStarts(QTextDocument& document) {
    static const QRegularExpression mark("\uf8f2[0-9]{1,9}\uf8f3 ?");
    std::map<QTextList*, int> starts;
    for (QTextCursor cursor = document.find(mark); !cursor.isNull();
         cursor = document.find(mark, cursor)) {
        const int number = cursor.selectedText().trimmed().mid(1).chopped(1).toInt();
        cursor.removeSelectedText();
        QTextList* list = cursor.currentList();
        if (list != nullptr && list->format().style() == QTextListFormat::ListDecimal &&
            cursor.atBlockStart())
            starts.try_emplace(
                list, std::max(number - list->itemNumber(cursor.block()), std::min(number, 1)));
    }
    return starts;
}

/// Before Qt 6.6 a list cannot begin at another number, so its numbers become text in the margin.
void numberFrom(int first, QTextList& list) {
    const QTextListFormat listFormat = list.format();
    const QFontMetricsF metrics(list.document()->defaultFont());
    // From the last, since the list is deleted with its only item.
    for (int i = list.count() - 1; i >= 0; --i) {
        QTextCursor cursor(list.item(i));
        const QString number = QString::number(first + i) +
                               (listFormat.numberSuffix() == ")" ? ")" : ".") + QChar(QChar::Nbsp);
        QTextBlockFormat format = cursor.blockFormat();
        list.removeItem(i);
        format.setObjectIndex(-1);
        format.setIndent(listFormat.indent());
        format.setTextIndent(-metrics.horizontalAdvance(number));
        cursor.setBlockFormat(format);
        cursor.insertText(number, QTextCharFormat());
    }
}

} // namespace

void setGitHubMarkdown(QTextDocument& document, const QString& markdown) {
    document.setMarkdown(withNumbersMarked(withTablesForQt(markdown)), dialect());
    for (const auto& [list, first] : takeListStarts(document))
        if (first != 1)
            numberFrom(first, *list);
}

} // namespace d2t4
