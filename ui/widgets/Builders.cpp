#include "ui/widgets/Builders.h"

#include "ui/style/Icons.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Actions.h"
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

struct EventWatcher : QObject {
    EventWatcher(QWidget& widget, QEvent::Type type, std::function<void()> call)
        : QObject(&widget), type(type), call(std::move(call)) {}

    bool eventFilter(QObject*, QEvent* event) override {
        if (event->type() == type)
            call();
        return false;
    }

    QEvent::Type type;
    std::function<void()> call;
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
    auto* button = named(new QToolButton, name, tip);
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

void removeGaps(QLayout* layout) {
    layout->setContentsMargins({});
    layout->setSpacing(0);
}

QAction* addEntry(QWidget& menu, QAction* action, const std::function<void()>& call) {
    QObject::connect(action, &QAction::triggered, action, call);
    menu.addAction(action);
    return action;
}

QAction* addEntry(QWidget& menu, const QString& name, const QString& text,
                  const QKeySequence& shortcut, const std::function<void()>& call) {
    return addEntry(menu, newAction(&menu, name, text, shortcut), call);
}

QToolButton* newFlatButton(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    return button;
}

QToolButton* newCloseButton(const QString& accessibleName) {
    auto* button = new QToolButton;
    button->setIcon(iconOf(Icon::Close));
    button->setAutoRaise(true);
    button->setAccessibleName(accessibleName);
    return button;
}

QLabel* newPlainLabel(const QString& text) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    return label;
}

void showInLabel(QLabel& label, const QString& text, bool isWarning) {
    QPalette colours;
    if (isWarning)
        colours.setColor(QPalette::WindowText, PlotStyle::of(*label.parentWidget()).warning);
    label.setPalette(colours);
    label.setText(text);
}

QDialog* newDialog(QWidget* parent, const QString& name, const QString& title) {
    QDialog* dialog = named(new QDialog(parent), name);
    dialog->setWindowTitle(title);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    return dialog;
}

QDialogButtonBox* newDialogButtons(QDialog& dialog, QDialogButtonBox::StandardButtons buttons) {
    auto* box = new QDialogButtonBox(buttons);
    QObject::connect(box, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(box, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return box;
}

void onEvent(QWidget& widget, QEvent::Type type, const std::function<void()>& call) {
    widget.installEventFilter(new EventWatcher(widget, type, call));
}

} // namespace d2t4
