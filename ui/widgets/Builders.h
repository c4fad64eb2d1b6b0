#pragma once

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QEvent>
#include <QLabel>
#include <QMenu>
#include <QToolButton>

#include <functional>

namespace d2t4 {

/// Gives an object its object name, and returns it.
template <class Object>
Object* named(Object* object, const QString& name) {
    object->setObjectName(name);
    return object;
}

/// A widget or a layout within a row or a column. `stretch` is its share of the spare room.
struct LayoutPart {
    LayoutPart(QWidget* widget, int stretch = 0, Qt::Alignment alignment = {})
        : widget(widget), stretch(stretch), alignment(alignment) {}
    LayoutPart(QLayout* layout) : layout(layout) {}

    QWidget* widget = nullptr;
    QLayout* layout = nullptr;
    int stretch = 0;
    Qt::Alignment alignment;
};

// `owner` is the widget that gets the layout, or null for a layout that goes inside another.
QBoxLayout* newRow(QWidget* owner, std::initializer_list<LayoutPart> parts);
QBoxLayout* newColumn(QWidget* owner, std::initializer_list<LayoutPart> parts);
/// Removes a layout's margins, and the spacing between its parts.
void removeGaps(QLayout* layout);

/// Adds an action to a menu or another widget, and has it call `call`. Returns the action.
QAction* addEntry(QWidget& menu, QAction* action, const std::function<void()>& call);
/// Adds a new action to a menu, and has it call `call`. `name` is its object name.
QAction* addEntry(QWidget& menu, const QString& name, const QString& text,
                  const QKeySequence& shortcut, const std::function<void()>& call);

/// A button without a frame, which shows and triggers the action.
QToolButton* newFlatButton(QAction* action);
/// A button without a frame, which shows a cross.
QToolButton* newCloseButton(const QString& accessibleName);
/// A wrapping label that shows its text as it is, so that the text may come from a user.
QLabel* newPlainLabel(const QString& text = {});
/// Shows a text in a label, in the colour of warnings if it is one.
void showInLabel(QLabel& label, const QString& text, bool isWarning);

/// A dialog that deletes itself when it is closed.
QDialog* newDialog(QWidget* parent, const QString& name, const QString& title);
/// Buttons that accept or reject the dialog, as their roles say.
QDialogButtonBox* newDialogButtons(QDialog& dialog, QDialogButtonBox::StandardButtons buttons);

/// Calls `call` before the widget gets each event of this type.
void onEvent(QWidget& widget, QEvent::Type type, const std::function<void()>& call);

} // namespace d2t4
