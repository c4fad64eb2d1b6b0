#include "ui/window/FileDropHandler.h"

#include "ui/document/DocumentController.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/FileDialogs.h"

#include <QDropEvent>
#include <QMimeData>

namespace d2t4 {

FileDropHandler::FileDropHandler(QWidget& window, DocumentController& documents, Banner& banner)
    : QObject(&window), documents_(documents), banner_(banner) {
    window.setAcceptDrops(true);
    window.installEventFilter(this);
}

bool FileDropHandler::eventFilter(QObject*, QEvent* event) {
    if (event->type() != QEvent::DragEnter && event->type() != QEvent::Drop)
        return false;
    auto& drop = static_cast<QDropEvent&>(*event);
    const QList<QUrl> urls = drop.mimeData()->urls();
    if (urls.isEmpty() || !urls.front().isLocalFile())
        return false;
    drop.setDropAction(Qt::CopyAction); // After a move, the file manager would delete the file.
    drop.accept();
    if (event->type() == QEvent::Drop && urls.size() > 1)
        banner_.warn(tr("Drop one file at a time."));
    else if (event->type() == QEvent::Drop)
        documents_.open(toPath(urls.front().toLocalFile()));
    return true;
}

} // namespace d2t4
