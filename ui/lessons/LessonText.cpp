#include "ui/lessons/LessonText.h"

#include "ui/style/Theme.h"

#include <QAbstractTextDocumentLayout>
#include <QHelpEvent>
#include <QMimeData>
#include <QPainter>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextFrame>
#include <QToolTip>

#include <utility>

namespace d2t4 {

LessonText::LessonText(const QString& name, LinkDescriber describer)
    : describer_(std::move(describer)) {
    setObjectName(name);
    setFrameShape(QFrame::NoFrame);
    setOpenLinks(false);
    setContextMenuPolicy(Qt::NoContextMenu);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& anchor) {
        QToolTip::hideText();
        Q_EMIT chosen(text_.addresses.value(anchor.toString().toInt()));
    });
}

void LessonText::display(const QString& markdown) {
    markdown_ = markdown;
    render();
}

void LessonText::rewind() {
    presented_ = -1;
    moveCursor(QTextCursor::Start);
    verticalScrollBar()->setValue(0);
}

void LessonText::scrollToHeading(const QString& heading) {
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next())
        if (block.blockFormat().headingLevel() > 0 && block.text() == heading)
            verticalScrollBar()->setValue(
                qRound(document()->documentLayout()->blockBoundingRect(block).top()));
}

void LessonText::paintEvent(QPaintEvent* event) {
    {
        QPainter painter(viewport());
        painter.translate(0, -verticalScrollBar()->value());
        paintQuotationCards(painter, *document(), palette());
    }
    QTextBrowser::paintEvent(event);
}

void LessonText::render() {
    // Prose wants slightly larger type than controls do.
    QFont prose = font();
    prose.setPointSizeF(1.08 * fontInfo().pointSizeF());
    text_ = typeset(markdown_, prose, palette());

    QTextFrame* frame = text_.document->rootFrame();
    QTextFrameFormat margins = frame->frameFormat();
    margins.setMargin(std::round(0.85 * fontMetrics().height()));
    margins.setTopMargin(std::round(0.35 * fontMetrics().height()));
    frame->setFrameFormat(margins);

    const int scrolled = verticalScrollBar()->value();
    const int place = textCursor().selectionStart();
    setExtraSelections({}); // They refer to the old document.
    const std::unique_ptr<QTextDocument> old(std::exchange(page_, text_.document.release()));
    page_->setParent(this);
    setDocument(page_);
    setWordWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    if (place > 0 && place < page_->characterCount()) {
        QTextCursor cursor(page_);
        cursor.setPosition(place);
        setTextCursor(cursor);
    }
    if (scrolled > 0 || place > 0) {
        // Asking for the size finishes the layout, which gives the scroll bar its range.
        page_->documentLayout()->documentSize();
        verticalScrollBar()->setValue(scrolled);
    }
}

bool LessonText::presentNext(int direction) {
    struct Stop {
        int from = 0;
        int to = 0;
        QString address;
    };
    std::vector<Stop> stops;
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next())
        for (auto part = block.begin(); !part.atEnd(); ++part) {
            const QTextFragment piece = part.fragment();
            const QString address =
                piece.charFormat().isAnchor()
                    ? text_.addresses.value(piece.charFormat().anchorHref().toInt())
                    : QString();
            if (!address.startsWith("run:") && !address.startsWith("set:") &&
                !(address.startsWith("question:") && address.endsWith("/reveal")))
                continue;
            if (stops.empty() || stops.back().to != piece.position() ||
                stops.back().address != address)
                stops.push_back({piece.position(), 0, address});
            stops.back().to = piece.position() + piece.length();
        }
    if (direction < 0)
        std::ranges::reverse(stops);
    const auto next = std::ranges::find_if(
        stops, [&](const Stop& stop) { return direction * (stop.from - presented_) > 0; });
    QTextCursor cursor(document());
    cursor.setPosition(next != stops.end() ? next->from : 0);
    QScrollBar& bar = *verticalScrollBar();
    const int page = viewport()->height() * 3 / 4;
    const int distance = next != stops.end() ? cursorRect(cursor).top() - viewport()->height() / 3
                                             : direction * page;
    const int before = bar.value();
    bar.setValue(before + std::clamp(distance, -page, page));
    if (next == stops.end() ||
        (std::abs(distance) > page && !viewport()->rect().contains(cursorRect(cursor))))
        return bar.value() != before;
    presented_ = next->from;
    cursor.setPosition(next->to, QTextCursor::KeepAnchor);
    QTextCharFormat mark;
    mark.setBackground(withAlpha(palette().highlight().color(), 0.24));
    setExtraSelections({{cursor, mark}});
    Q_EMIT chosen(next->address);
    return true;
}

QMimeData* LessonText::createMimeDataFromSelection() const {
    auto* data = new QMimeData;
    data->setText(plainTextOf(textCursor()));
    return data;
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
                           describer_(text_.addresses.value(anchor.toInt())), viewport());
}

} // namespace d2t4
