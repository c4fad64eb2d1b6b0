#include "ui/style/Actions.h"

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

} // namespace d2t4
