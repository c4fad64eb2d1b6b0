#pragma once

#include "ui/typesetting/TexLayout.h"

#include <QTextObjectInterface>

namespace d2t4 {

/// The formulas of one document, each of which stands in its text as one character.
class TexObjects : public QObject, public QTextObjectInterface {
    Q_OBJECT
    Q_INTERFACES(QTextObjectInterface)

public:
    static constexpr int objectType = QTextFormat::UserObject + 1;
    /// The property of a formula's character that holds the formula as it was typed.
    static constexpr int typedProperty = QTextFormat::UserProperty + 1;

    explicit TexObjects(QTextDocument& document) : QObject(&document) {}

    /// Replaces each $…$ and $$…$$ by a mark, since the Markdown reader would mangle it. A formula
    /// that cannot be set stays as it was typed, and adds a sentence to `faults`.
    QString extract(const QString& markdown, const QFont& font, QStringList& faults);
    /// Replaces the marks in the document by their formulas.
    void insertInto(QTextDocument& document, const QColor& colour);

    QSizeF intrinsicSize(QTextDocument* document, int position, const QTextFormat& format) override;
    void drawObject(QPainter* painter, const QRectF& place, QTextDocument* document, int position,
                    const QTextFormat& format) override;

private:
    struct Formula {
        QString typed;
        TexStyle style = TexStyle::Inline;
        std::optional<TexBox> box{};
    };

    std::vector<Formula> formulas_;
};

} // namespace d2t4
