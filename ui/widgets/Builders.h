#pragma once

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QEvent>
#include <QLabel>
#include <QMenu>
#include <QScrollArea>
#include <QToolButton>

#include <functional>

namespace d2t4 {

// Short ways to make widgets and to put them in rows and columns.

/// One entry of a row or a column: a widget, another layout, or empty room.
struct BoxItem {
    BoxItem(QWidget* widget, int stretch = 0, Qt::Alignment alignment = {});
    BoxItem(QLayout* layout, int stretch = 0);
    /// Empty room that takes whatever is left over.
    static BoxItem stretch(int factor = 0);
    /// Empty room of a fixed size.
    static BoxItem space(int pixels);

    std::function<void(QBoxLayout&)> addTo;

private:
    explicit BoxItem(std::function<void(QBoxLayout&)> add) : addTo(std::move(add)) {}
};
using BoxItems = std::initializer_list<BoxItem>;
/// Stands for the margins that the style gives a layout.
inline constexpr QMargins styleMargins{-1, -1, -1, -1};

/// Gives `owner` a layout that holds the items. With a null owner the layout is for use inside
/// another. A spacing of −1 is the usual one.
QBoxLayout* layOutRow(QWidget* owner, BoxItems items, QMargins margins = {}, int spacing = -1);
QBoxLayout* layOutColumn(QWidget* owner, BoxItems items, QMargins margins = {}, int spacing = -1);
/// Makes a plain widget that holds the items.
QWidget* rowWidget(BoxItems items, QMargins margins = {}, int spacing = -1);
QWidget* columnWidget(BoxItems items, QMargins margins = {}, int spacing = -1);

/// Gives an object its object name, and returns it.
template <class Object>
Object* named(Object* object, const QString& name) {
    object->setObjectName(name);
    return object;
}

/// Sets a widget's object name, its tool tip and its name for screen readers, and returns it.
template <class Widget>
Widget* named(Widget* widget, const QString& name, const QString& tip,
              const QString& accessibleName = {}) {
    widget->setObjectName(name);
    widget->setToolTip(tip);
    widget->setAccessibleName(accessibleName);
    return widget;
}

QToolButton* textButton(const QString& name, const QString& text, const QString& tip = {});
/// A muted label of one line, which is cut short where it does not fit.
QLabel* oneLineNote(const QString& text = {});
/// Puts a widget in a scroll area that has no frame, and the background of a page.
QScrollArea* inScrollArea(QWidget* content);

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
