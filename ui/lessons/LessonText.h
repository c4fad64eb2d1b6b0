#pragma once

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

    /// Shows a text, keeping the scroll position.
    void display(const QString& markdown);
    /// The addresses of the text's links, each once.
    const QStringList& addresses() const { return addresses_; }

    bool hasMalformedLink() const { return hasMalformedLink_; }

    QVariant loadResource(int, const QUrl&) override { return {}; }

Q_SIGNALS:
    void chosen(const QString& address);

protected:
    void changeEvent(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    bool focusNextPrevChild(bool next) override;

private:
    void render();
    void explain(const QString& anchor, QPoint at);

    LinkDescriber describer_;
    QString markdown_;
    QStringList addresses_;
    bool hasMalformedLink_ = false;
    QTextDocument* page_ = nullptr;
};

} // namespace d2t4
