#pragma once

#include <QAction>

namespace d2t4 {

/// Makes an action whose tooltip names its shortcut. `name` is its object name, by which tests find
/// it.
QAction* newAction(QObject* parent, const QString& name, const QString& text,
                   const QKeySequence& shortcut = {}, const QString& tip = {});

/// A widget's actions that have a shortcut, including the ones in its menus.
QList<QAction*> actionsWithKeys(const QWidget& widget);

} // namespace d2t4
