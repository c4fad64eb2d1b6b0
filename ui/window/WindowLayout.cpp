#include "ui/window/WindowLayout.h"

#include "ui/widgets/Actions.h"
#include "ui/widgets/CollapsibleSection.h"

#include <QActionGroup>
#include <QEvent>
#include <QMainWindow>
#include <QMenu>
#include <QScreen>
#include <QSettings>
#include <QSplitter>

#include <array>

namespace d2t4 {
namespace {

constexpr std::array themeNames{"system", "light", "dark"};

} // namespace

WindowLayout::WindowLayout(QMainWindow& window, QSplitter& splitter)
    : QObject(&window), window_(window), splitter_(splitter), themes_(new QActionGroup(this)) {
    const std::array labels{tr("As the &system"), tr("&Light"), tr("&Dark")};
    for (std::size_t i = 0; i < themeNames.size(); ++i) {
        QAction* action = newAction(themes_, QString("theme.") + themeNames[i], labels[i]);
        action->setCheckable(true);
        action->setChecked(i == 0);
        connect(action, &QAction::triggered, this, [this, i] { setTheme(static_cast<Theme>(i)); });
    }
    arrangeByDefault();
    restore();
    window.installEventFilter(this);
}

void WindowLayout::addTo(QMenu& menu) {
    menu.addMenu(tr("&Theme"))->addActions(themes_->actions());
    QAction* action = newAction(this, "resetLayout", tr("&Reset the layout"));
    connect(action, &QAction::triggered, this, &WindowLayout::reset);
    menu.addAction(action);
}

void WindowLayout::arrangeByDefault() {
    window_.resize(QSize(1320, 820).boundedTo(window_.screen()->availableSize() - QSize(0, 30)));
    splitter_.setSizes({6300, 3700});
}

void WindowLayout::setTheme(Theme theme) {
    theme_ = theme;
    themes_->actions().at(static_cast<int>(theme))->setChecked(true);
    applyTheme(theme);
}

void WindowLayout::restore() {
    const QSettings stored;
    if (window_.restoreGeometry(stored.value("layout/geometry").toByteArray()))
        window_.setWindowState(window_.windowState() & ~Qt::WindowFullScreen);
    splitter_.restoreState(stored.value("layout/splitter").toByteArray());
    splitter_.setOrientation(Qt::Vertical);
    splitter_.setChildrenCollapsible(false);
    splitter_.setCollapsible(1, false);
    const QStringList open = stored.value("layout/folds").toStringList();
    for (CollapsibleSection* fold : window_.findChildren<CollapsibleSection*>())
        if (open.contains(fold->name()))
            fold->setOpen(true);
    for (std::size_t i = 0; i < themeNames.size(); ++i)
        if (stored.value("layout/theme").toString() == themeNames[i])
            setTheme(static_cast<Theme>(i));
}

void WindowLayout::store() const {
    QStringList open;
    for (const CollapsibleSection* fold : window_.findChildren<CollapsibleSection*>())
        if (fold->isOpen())
            open << fold->name();
    QSettings stored;
    stored.setValue("layout/geometry", window_.saveGeometry());
    if (splitter_.orientation() == Qt::Vertical && !splitter_.sizes().contains(0))
        stored.setValue("layout/splitter", splitter_.saveState());
    stored.setValue("layout/folds", open);
    stored.setValue("layout/theme", themeNames[static_cast<int>(theme_)]);
}

void WindowLayout::reset() {
    QSettings().remove("layout");
    window_.showNormal();
    Q_EMIT wasReset();
    arrangeByDefault();
    for (CollapsibleSection* fold : window_.findChildren<CollapsibleSection*>())
        fold->setOpen(false);
    setTheme(Theme::System);
}

bool WindowLayout::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Close)
        store();
    return false;
}

} // namespace d2t4
