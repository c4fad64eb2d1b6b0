#pragma once

#include "ui/typesetting/Typesetting.h"

#include <QTextBrowser>

#include <functional>

namespace d2t4 {

/// Shows a lesson's Markdown. It loads nothing, and only reports the links that are chosen.
class LessonText : public QTextBrowser {
    Q_OBJECT

public:
    /// Says what the link with this address does, in HTML.
    using LinkDescriber = std::function<QString(const QString& address)>;

    LessonText(const QString& name, LinkDescriber describer);

    /// Shows a text, keeping the scroll position and the keyboard's place.
    void display(const QString& markdown);
    /// The addresses of the text's links, each once.
    const QStringList& addresses() const { return text_.addresses; }

    bool hasMalformedLink() const { return text_.hasMalformedLink; }
    const QStringList& formulaFaults() const { return text_.formulaFaults; }

    /// Goes back to the top of the text, and to before its first link.
    void rewind();
    void scrollToHeading(const QString& heading);

    /// Marks and chooses the next link that acts on the run, or with −1 the one before. It first
    /// scrolls by a page at a time, so that no text is passed over. Returns false at the end.
    bool presentNext(int direction);

    QVariant loadResource(int, const QUrl&) override { return {}; }

Q_SIGNALS:
    void chosen(const QString& address);

protected:
    QMimeData* createMimeDataFromSelection() const override;
    void changeEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    bool focusNextPrevChild(bool next) override;

private:
    void render();
    void explain(const QString& anchor, QPoint at);

    LinkDescriber describer_;
    QString markdown_;
    TypesetText text_;   ///< Its document has been moved to `page_`.
    int presented_ = -1; ///< The position of the link that was last presented.
    QTextDocument* page_ = nullptr;
};

} // namespace d2t4
