#include "ui/window/WindowLayout.h"

#include "ui/style/MathText.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/CollapsibleSection.h"

#include <QActionGroup>
#include <QScreen>
#include <QSettings>

#include <array>

namespace d2t4 {

namespace {

/// In the order of Theme.
constexpr std::array themeNames{"system", "light", "dark"};

void arrangeByDefault(QMainWindow& window, QSplitter& splitter) {
    window.resize(QSize(1320, 820).boundedTo(window.screen()->availableSize() - QSize(0, 30)));
    splitter.setSizes({6300, 3700});
}

void restoreLayout(QMainWindow& window, QSplitter& splitter, const QActionGroup& themes) {
    const QSettings stored;
    if (window.restoreGeometry(stored.value("layout/geometry").toByteArray()))
        window.setWindowState(window.windowState() & ~Qt::WindowFullScreen);
    splitter.restoreState(stored.value("layout/splitter").toByteArray());
    splitter.setOrientation(Qt::Vertical);
    splitter.setChildrenCollapsible(false);
    splitter.setCollapsible(1, false);
    const QStringList open = stored.value("layout/folds").toStringList();
    for (CollapsibleSection* section : window.findChildren<CollapsibleSection*>())
        if (open.contains(section->name()))
            section->setOpen(true);
    for (int i = 0; i < std::ssize(themeNames); ++i)
        if (stored.value("layout/theme").toString() == themeNames[i])
            themes.actions().at(i)->trigger();
}

void storeLayout(const QMainWindow& window, const QSplitter& splitter, const QActionGroup& themes) {
    QStringList open;
    for (const CollapsibleSection* section : window.findChildren<CollapsibleSection*>())
        if (section->isOpen())
            open << section->name();
    QSettings stored;
    stored.setValue("layout/geometry", window.saveGeometry());
    if (splitter.orientation() == Qt::Vertical && !splitter.sizes().contains(0))
        stored.setValue("layout/splitter", splitter.saveState());
    stored.setValue("layout/folds", open);
    stored.setValue("layout/theme", themeNames[themes.actions().indexOf(themes.checkedAction())]);
}

} // namespace

void keepWindowLayout(QMainWindow& window, QSplitter& splitter, QMenu& menu,
                      const std::function<void()>& resetView) {
    auto* themes = new QActionGroup(&window);
    QMenu* themeMenu = menu.addMenu(tr("&Theme"));
    const std::array labels{tr("As the &system"), tr("&Light"), tr("&Dark")};
    for (std::size_t i = 0; i < themeNames.size(); ++i) {
        QAction* action = newAction(themes, QString("theme.") + themeNames[i], labels[i]);
        action->setCheckable(true);
        action->setChecked(i == 0);
        addEntry(*themeMenu, action, [i] { applyTheme(static_cast<Theme>(i)); });
    }
    addEntry(menu, "resetLayout", tr("&Reset the layout"), {}, [=, &window, &splitter] {
        QSettings().remove("layout");
        window.showNormal();
        resetView();
        arrangeByDefault(window, splitter);
        for (CollapsibleSection* section : window.findChildren<CollapsibleSection*>())
            section->setOpen(false);
        themes->actions().at(static_cast<int>(Theme::System))->trigger();
    });
    arrangeByDefault(window, splitter);
    restoreLayout(window, splitter, *themes);
    onEvent(window, QEvent::Close, [&, themes] { storeLayout(window, splitter, *themes); });
}

} // namespace d2t4
