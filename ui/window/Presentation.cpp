#include "ui/window/Presentation.h"

#include "ui/widgets/Actions.h"
#include "ui/widgets/HiddenInPresentation.h"

#include <QMainWindow>
#include <QMenuBar>
#include <QScreen>
#include <QStatusBar>

#include <algorithm>
#include <utility>

namespace d2t4 {
namespace {

QList<QWidget*> widgetsHiddenInPresentation(QMainWindow& window) {
    QList<QWidget*> parts{window.menuBar(), window.statusBar()};
    for (const auto* mark : window.findChildren<HiddenInPresentation*>())
        parts << mark->widget();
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

} // namespace

Presentation::Presentation(QMainWindow& window)
    : QObject(&window), window_(window), toggle_(newAction(this, "present", tr("&Presentation"))) {
    toggle_->setShortcuts({Qt::Key_F5, Qt::Key_F11});
    toggle_->setCheckable(true);
    connect(toggle_, &QAction::toggled, this, [this](bool on) { on ? enter() : leave(); });
    const auto addKey = [this](const QString& name, const QString& text, Qt::Key key,
                               const std::function<void()>& call) {
        keys_ << newAction(this, name, text, key);
        keys_.back()->setEnabled(false);
        connect(keys_.back(), &QAction::triggered, this, call);
    };
    addKey("leavePresentation", tr("Leave the presentation"), Qt::Key_Escape,
           [this] { toggle_->toggle(); });
    addKey("presentNext", tr("Present the lesson's next link"), Qt::Key_PageDown,
           [this] { Q_EMIT paged(1); });
    addKey("presentPrevious", tr("Present the link before"), Qt::Key_PageUp,
           [this] { Q_EMIT paged(-1); });
    window.addActions(keys_);
}

void Presentation::enter() {
    geometry_ = window_.saveGeometry();
    hidden_ = widgetsHiddenInPresentation(window_);
    // A shortcut works only while a widget that holds its action is visible.
    for (QWidget* part : hidden_) {
        menuShortcuts_ << actionsWithKeys(*part);
        part->hide();
    }
    window_.addActions(menuShortcuts_);
    for (QAction* key : keys_)
        key->setEnabled(true);
    window_.centralWidget()->setFont(largeFontFor(window_));
    window_.showFullScreen();
}

void Presentation::leave() {
    window_.centralWidget()->setFont({});
    for (QAction* key : keys_)
        key->setEnabled(false);
    for (QAction* action : std::exchange(menuShortcuts_, {}))
        window_.removeAction(action);
    for (QWidget* part : std::exchange(hidden_, {}))
        part->show();
    window_.restoreGeometry(geometry_);
}

} // namespace d2t4
