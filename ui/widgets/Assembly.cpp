#include "ui/widgets/Assembly.h"

#include "ui/widgets/Controls.h"

namespace d2t4 {

namespace {

QBoxLayout* filledBox(QBoxLayout* box, BoxItems items, QMargins margins, int spacing) {
    box->setContentsMargins(margins);
    box->setSpacing(spacing);
    for (const BoxItem& item : items)
        item.addTo(*box);
    return box;
}

struct EventReaction : QObject {
    using QObject::QObject;

    bool eventFilter(QObject*, QEvent* event) override {
        if (event->type() == type)
            react();
        return false;
    }

    QEvent::Type type = QEvent::None;
    std::function<void()> react;
};

} // namespace

BoxItem::BoxItem(QWidget* widget, int stretch, Qt::Alignment alignment)
    : addTo([=](QBoxLayout& box) { box.addWidget(widget, stretch, alignment); }) {}

BoxItem::BoxItem(QLayout* layout, int stretch)
    : addTo([=](QBoxLayout& box) { box.addLayout(layout, stretch); }) {}

BoxItem BoxItem::stretch(int factor) {
    return BoxItem([=](QBoxLayout& box) { box.addStretch(factor); });
}

BoxItem BoxItem::space(int pixels) {
    return BoxItem([=](QBoxLayout& box) { box.addSpacing(pixels); });
}

QBoxLayout* layOutRow(QWidget* owner, BoxItems items, QMargins margins, int spacing) {
    return filledBox(new QHBoxLayout(owner), items, margins, spacing);
}

QBoxLayout* layOutColumn(QWidget* owner, BoxItems items, QMargins margins, int spacing) {
    return filledBox(new QVBoxLayout(owner), items, margins, spacing);
}

QWidget* rowWidget(BoxItems items, QMargins margins, int spacing) {
    return layOutRow(new QWidget, items, margins, spacing)->parentWidget();
}

QWidget* columnWidget(BoxItems items, QMargins margins, int spacing) {
    return layOutColumn(new QWidget, items, margins, spacing)->parentWidget();
}

QToolButton* textButton(const QString& name, const QString& text, const QString& tip) {
    auto* button = withName(new QToolButton, name, tip);
    button->setText(text);
    return button;
}

QLabel* oneLineNote(const QString& text) {
    QLabel* label = noteLabel(text);
    label->setWordWrap(false);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

QScrollArea* inScrollArea(QWidget* content) {
    auto* scroll = new QScrollArea;
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setBackgroundRole(QPalette::Base);
    scroll->setWidgetResizable(true);
    scroll->setWidget(content);
    return scroll;
}

void beforeEvent(QWidget* widget, QEvent::Type type, std::function<void()> react) {
    auto* reaction = new EventReaction(widget);
    reaction->type = type;
    reaction->react = std::move(react);
    widget->installEventFilter(reaction);
}

} // namespace d2t4
