#pragma once

#include <QStringList>
#include <QTextDocument>

#include <memory>

class QPainter;
class QPalette;

namespace d2t4 {

/// A lesson's text, set for reading. It holds no image and no HTML.
struct TypesetText {
    std::unique_ptr<QTextDocument> document;
    /// The links' addresses as they were written. An anchor in the document is only a position in
    /// this list, since QUrl would rewrite a formula.
    QStringList addresses;
    bool hasMalformedLink = false; ///< Something meant as a link stands there as plain text.
    QStringList formulaFaults{};
};

TypesetText typeset(const QString& markdown, const QFont& font, const QPalette& palette);

/// The selected text of a typeset document, with its formulas and subscripts as they are typed.
QString plainTextOf(const QTextCursor& selection);

/// Puts a tinted card behind each quotation, in the document's coordinates.
void paintQuotationCards(QPainter& painter, const QTextDocument& document, const QPalette& palette);

/// A user's title as HTML: escaped, with its subscripts.
QString titleToHtml(const QString& title);

} // namespace d2t4
