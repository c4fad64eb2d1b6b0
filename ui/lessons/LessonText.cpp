#include "ui/lessons/LessonText.h"

#include "ui/lessons/Typesetting.h"

#include <QAbstractTextDocumentLayout>
#include <QHelpEvent>
#include <QScrollBar>
#include <QTextFrame>
#include <QToolTip>

#include <utility>

namespace d2t4 {

LessonText::LessonText(const QString& name, LinkDescriber describer)
    : describer_(std::move(describer)) {
    setObjectName(name);
    setOpenLinks(false);
    setContextMenuPolicy(Qt::NoContextMenu);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& anchor) {
        QToolTip::hideText();
        Q_EMIT chosen(addresses_.value(anchor.toString().toInt()));
    });
}

void LessonText::display(const QString& markdown) {
    markdown_ = markdown;
    render();
}

void LessonText::render() {
    // Prose wants slightly larger type than controls do.
    QFont prose = font();
    prose.setPointSizeF(1.08 * fontInfo().pointSizeF());
    TypesetText text = typeset(markdown_, prose, palette());
    addresses_ = std::move(text.addresses);
    hasMalformedLink_ = text.hasMalformedLink;

    QTextFrame* frame = text.document->rootFrame();
    QTextFrameFormat margins = frame->frameFormat();
    margins.setMargin(std::round(0.85 * fontMetrics().height()));
    margins.setTopMargin(std::round(0.35 * fontMetrics().height()));
    frame->setFrameFormat(margins);

    const int scrolled = verticalScrollBar()->value();
    const std::unique_ptr<QTextDocument> old(std::exchange(page_, text.document.release()));
    page_->setParent(this);
    setDocument(page_);
    setWordWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    if (scrolled > 0) {
        // Asking for the size finishes the layout, which gives the scroll bar its range.
        page_->documentLayout()->documentSize();
        verticalScrollBar()->setValue(scrolled);
    }
}

void LessonText::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (page_ != nullptr &&
        (event->type() == QEvent::FontChange || event->type() == QEvent::PaletteChange))
        render();
}

bool LessonText::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QTextBrowser::viewportEvent(event);
    const QPoint at = static_cast<QHelpEvent*>(event)->pos();
    explain(anchorAt(at), at);
    return true;
}

bool LessonText::focusNextPrevChild(bool next) {
    const bool moved = QTextBrowser::focusNextPrevChild(next);
    const bool onLink = hasFocus() && textCursor().hasSelection();
    explain(onLink ? textCursor().charFormat().anchorHref() : QString(), cursorRect().bottomLeft());
    return moved;
}

void LessonText::explain(const QString& anchor, QPoint at) {
    if (anchor.isEmpty())
        QToolTip::hideText();
    else
        QToolTip::showText(viewport()->mapToGlobal(at),
                           describer_(addresses_.value(anchor.toInt())), viewport());
}

} // namespace d2t4
