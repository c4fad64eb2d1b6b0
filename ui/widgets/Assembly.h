#pragma once

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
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

/// Gives `owner` a layout that holds the items. With a null owner the layout is for use inside
/// another. A spacing of −1 is the usual one.
QBoxLayout* layOutRow(QWidget* owner, BoxItems items, QMargins margins = {}, int spacing = -1);
QBoxLayout* layOutColumn(QWidget* owner, BoxItems items, QMargins margins = {}, int spacing = -1);
/// Makes a plain widget that holds the items.
QWidget* rowWidget(BoxItems items, QMargins margins = {}, int spacing = -1);
QWidget* columnWidget(BoxItems items, QMargins margins = {}, int spacing = -1);

/// Sets a widget's object name, its tool tip and its name for screen readers, and returns it.
template <class Widget>
Widget* withName(Widget* widget, const QString& name, const QString& tip = {},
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

/// Calls `react` just before a widget handles each event of one type.
void beforeEvent(QWidget* widget, QEvent::Type type, std::function<void()> react);

} // namespace d2t4
