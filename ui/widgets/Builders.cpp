#include "ui/widgets/Builders.h"

#include "ui/style/Icons.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Actions.h"

namespace d2t4 {

namespace {

QBoxLayout* filled(QBoxLayout* layout, std::initializer_list<LayoutPart> parts) {
    for (const LayoutPart& part : parts)
        if (part.layout != nullptr)
            layout->addLayout(part.layout);
        else
            layout->addWidget(part.widget, part.stretch, part.alignment);
    return layout;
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

QBoxLayout* newRow(QWidget* owner, std::initializer_list<LayoutPart> parts) {
    return filled(new QHBoxLayout(owner), parts);
}

QBoxLayout* newColumn(QWidget* owner, std::initializer_list<LayoutPart> parts) {
    return filled(new QVBoxLayout(owner), parts);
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
