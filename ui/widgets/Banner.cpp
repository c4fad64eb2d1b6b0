#include "ui/widgets/Banner.h"

#include "ui/style/MathText.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Builders.h"

#include <QPainter>
#include <QPushButton>

namespace d2t4 {

Banner::Banner(QWidget* parent) : QWidget(parent), label_(new QLabel) {
    setObjectName("banner");
    setCursor(Qt::ArrowCursor);
    setAttribute(Qt::WA_NoMousePropagation);
    label_->setTextFormat(Qt::RichText);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label_->setFocusPolicy(Qt::NoFocus);
    QToolButton* close = newCloseButton(tr("Dismiss the message"));
    row_ = layOutRow(this, {{label_, 1}, close}, styleMargins);
    row_->setContentsMargins(16, 5, 8, 5);
    expiry_.setSingleShot(true);
    connect(close, &QToolButton::clicked, this, &Banner::dismiss);
    connect(&expiry_, &QTimer::timeout, this,
            [this] { underMouse() ? expiry_.start(2000) : dismiss(); });
    onEvent(*parent, QEvent::Resize, [this] {
        if (!isHidden())
            place();
    });
    hide();
}

void Banner::showMessage(Kind kind, const QString& text, const std::vector<Choice>& choices,
                         Markup markup) {
    kind_ = kind;
    text_ = text;
    // A long path may break after any of its slashes.
    label_->setText(markup == Markup::Math ? mathToHtml(text)
                                           : text.toHtmlEscaped().replace('/', "/\u200b"));
    label_->setAccessibleName(text);
    for (QPushButton* old : std::exchange(buttons_, {})) {
        old->hide();
        old->setObjectName({});
        old->deleteLater();
    }
    for (const Choice& choice : choices) {
        auto* button = named(new QPushButton(choice.text), "banner." + choice.name);
        connect(button, &QPushButton::clicked, this, [this, onChosen = choice.onChosen] {
            hide();
            onChosen();
        });
        row_->insertWidget(row_->count() - 1, button);
        button->show();
        buttons_ << button;
    }
    if (kind == Kind::Question)
        expiry_.stop();
    else
        expiry_.start(kind == Kind::Info ? 8000 : 15000);
    place();
    show();
    raise();
    update();
    Q_EMIT messageShown(text);
}

void Banner::withdraw(const QString& text) {
    if (!text.isEmpty() && text == text_)
        hide();
}

void Banner::dismiss() {
    hide();
    Q_EMIT dismissed();
}

void Banner::place() {
    label_->setWordWrap(false);
    row_->invalidate();
    const int wanted = sizeHint().width() + 4;
    label_->setWordWrap(true);
    row_->invalidate();
    const auto widthIn = [wanted](const QRect& area) {
        return std::min(wanted, area.width() - 24);
    };
    const QRect area = areaFor_(heightForWidth(widthIn(areaFor_(0))) + 4);
    const int height = heightForWidth(widthIn(area));
    setGeometry(area.left() + (area.width() - widthIn(area)) / 2, area.bottom() - height - 3,
                widthIn(area), height);
}

void Banner::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(
        kind_ == Kind::Info ? palette().highlight().color() : PlotStyle::of(*this).warning, 1.5));
    painter.setBrush(palette().base());
    painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 7, 7);
}

} // namespace d2t4
