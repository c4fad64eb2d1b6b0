#pragma once

#include <QAction>

namespace d2t4 {

/// An action that tests and lessons can find by name. Its tooltip names its shortcut.
QAction* newAction(QObject* parent, const QString& name, const QString& text,
                   const QKeySequence& shortcut = {}, const QString& tip = {});

/// Those of a widget's actions that have a shortcut, including the ones in its menus.
QList<QAction*> actionsWithKeys(const QWidget& widget);

} // namespace d2t4
