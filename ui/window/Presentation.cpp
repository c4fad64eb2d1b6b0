#include "ui/window/Presentation.h"

#include "ui/style/MathText.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/HiddenInPresentation.h"

#include <QMenuBar>
#include <QScreen>
#include <QStatusBar>

#include <algorithm>
#include <utility>

namespace d2t4 {
namespace {

QList<QWidget*> widgetsHiddenInPresentation(QMainWindow& window) {
    QList<QWidget*> parts{window.menuBar(), window.statusBar()};
    for (QWidget* widget : window.findChildren<QWidget*>())
        if (widget->property(HiddenInPresentation::property).toBool())
            parts << widget;
    parts.removeIf([](const QWidget* part) { return part->isHidden(); });
    return parts;
}

/// As large as leaves room for the sliders, the picture and a lesson side by side.
QFont largeFontFor(const QWidget& window) {
    const QSizeF screen = window.screen()->size();
    const double line = window.fontMetrics().height();
    const double scale = std::min(screen.width() / (75 * line), screen.height() / (42 * line));
    QFont large;
    large.setPointSizeF(window.font().pointSizeF() * std::clamp(scale, 1.25, 3.0));
    return large;
}

/// What a presentation has taken from the window, and gives back at its end.
struct Presentation {
    QByteArray geometry;
    QList<QWidget*> hidden;
    QList<QAction*> hiddenShortcuts;

    void enter(QMainWindow& window) {
        geometry = window.saveGeometry();
        hidden = widgetsHiddenInPresentation(window);
        // A shortcut works only while a widget that holds its action is visible.
        for (QWidget* part : hidden) {
            hiddenShortcuts << actionsWithKeys(*part);
            part->hide();
        }
        window.addActions(hiddenShortcuts);
        window.centralWidget()->setFont(largeFontFor(window));
        window.showFullScreen();
    }

    void leave(QMainWindow& window) {
        window.centralWidget()->setFont({});
        for (QAction* action : std::exchange(hiddenShortcuts, {}))
            window.removeAction(action);
        for (QWidget* part : std::exchange(hidden, {}))
            part->show();
        window.restoreGeometry(geometry);
    }
};

} // namespace

QAction* newPresentationSwitch(QMainWindow& window, const std::function<void(int)>& page) {
    QAction* toggle = newAction(&window, "present", tr("&Presentation"));
    toggle->setShortcuts({Qt::Key_F5, Qt::Key_F11});
    toggle->setCheckable(true);
    const auto state = std::make_shared<Presentation>();
    QObject::connect(toggle, &QAction::toggled, toggle, [&window, state](bool on) {
        on ? state->enter(window) : state->leave(window);
    });
    for (QAction* key : {addEntry(window, "leavePresentation", tr("Leave the presentation"),
                                  Qt::Key_Escape, [toggle] { toggle->toggle(); }),
                         addEntry(window, "presentNext", tr("Present the lesson's next link"),
                                  Qt::Key_PageDown, [page] { page(1); }),
                         addEntry(window, "presentPrevious", tr("Present the link before"),
                                  Qt::Key_PageUp, [page] { page(-1); })}) {
        key->setEnabled(false);
        QObject::connect(toggle, &QAction::toggled, key, &QAction::setEnabled);
    }
    return toggle;
}

} // namespace d2t4
