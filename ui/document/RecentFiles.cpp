#include "ui/document/RecentFiles.h"

#include "ui/style/MathText.h"

#include <QDir>
#include <QSettings>

namespace d2t4 {
namespace {

constexpr const char* recentKey = "recent/files";
constexpr qsizetype mostRecent = 9;

QStringList recentNames() {
    return QSettings().value(recentKey).toStringList().mid(0, mostRecent);
}

void listRecentFiles(QMenu& menu, const PathReceiver& open) {
    menu.clear();
    const QStringList names = recentNames();
    if (names.isEmpty()) {
        menu.addAction(tr("None yet"))->setEnabled(false);
        return;
    }
    const QFontMetrics metrics = menu.fontMetrics();
    for (int number = 1; const QString& name : names) {
        QString shown = metrics.elidedText(QDir::toNativeSeparators(name).simplified(),
                                           Qt::ElideMiddle, 30 * metrics.height());
        menu.addAction(QString("&%1  %2").arg(QString::number(number++), shown.replace('&', "&&")),
                       &menu, [open, name] { open(toPath(name)); });
    }
    menu.addSeparator();
    menu.addAction(tr("&Clear this list"), &menu, [] { QSettings().remove(recentKey); });
}

} // namespace

QMenu* newRecentFilesMenu(QWidget* parent, const PathReceiver& open) {
    auto* menu = new QMenu(tr("Open &recent"), parent);
    menu->setObjectName("recent");
    menu->setToolTipsVisible(true);
    QObject::connect(menu, &QMenu::aboutToShow, [menu, open] { listRecentFiles(*menu, open); });
    return menu;
}

void noteRecentFile(const Path& path) {
    QStringList names = recentNames();
    names.removeAll(fromPath(path));
    names.prepend(fromPath(path));
    QSettings().setValue(recentKey, names);
}

} // namespace d2t4
