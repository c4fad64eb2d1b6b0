#include "ui/widgets/Actions.h"

#include <QMenu>

namespace d2t4 {

QAction* newAction(QObject* parent, const QString& name, const QString& text,
                   const QKeySequence& shortcut, const QString& tip) {
    auto* action = new QAction(text, parent);
    action->setObjectName(name);
    action->setShortcut(shortcut);
    const QString keys =
        shortcut.isEmpty() ? "" : " (" + shortcut.toString(QKeySequence::NativeText) + ")";
    action->setToolTip((tip.isEmpty() ? action->iconText() : tip) + keys);
    return action;
}

QList<QAction*> actionsWithKeys(const QWidget& widget) {
    QList<QAction*> found;
    for (QAction* action : widget.actions())
        if (const QMenu* menu = action->menu())
            found << actionsWithKeys(*menu);
        else if (!action->shortcut().isEmpty())
            found << action;
    return found;
}

} // namespace d2t4
