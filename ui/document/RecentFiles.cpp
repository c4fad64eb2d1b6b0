#include "ui/document/RecentFiles.h"

#include <QDir>
#include <QSettings>

namespace d2t4 {
namespace {

constexpr const char* recentKey = "recent/files";
constexpr qsizetype mostRecent = 9;

QStringList recentNames() {
    return QSettings().value(recentKey).toStringList().mid(0, mostRecent);
}

} // namespace

RecentFiles::RecentFiles(QWidget& window, PathReceiver open)
    : QMenu(tr("Open &recent"), &window), open_(std::move(open)) {
    setObjectName("recent");
    setToolTipsVisible(true);
    connect(this, &QMenu::aboutToShow, this, &RecentFiles::list);
}

void RecentFiles::note(const Path& path) {
    QStringList names = recentNames();
    names.removeAll(fromPath(path));
    names.prepend(fromPath(path));
    QSettings().setValue(recentKey, names);
}

void RecentFiles::list() {
    clear();
    const QStringList names = recentNames();
    if (names.isEmpty()) {
        addAction(tr("None yet"))->setEnabled(false);
        return;
    }
    for (const QString& name : names) {
        QString shown = fontMetrics().elidedText(QDir::toNativeSeparators(name).simplified(),
                                                 Qt::ElideMiddle, 30 * fontMetrics().height());
        addAction(
            QString("&%1  %2").arg(QString::number(actions().size() + 1), shown.replace('&', "&&")),
            this, [this, name] { open_(toPath(name)); });
    }
    addSeparator();
    addAction(tr("&Clear this list"), this, [] { QSettings().remove(recentKey); });
}

} // namespace d2t4
