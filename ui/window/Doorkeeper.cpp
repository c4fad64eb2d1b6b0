#include "ui/window/Doorkeeper.h"

#include "ui/window/Banner.h"
#include "ui/window/Documents.h"
#include "ui/window/Exporter.h"
#include "ui/window/FileDialogs.h"

#include <QDropEvent>
#include <QMimeData>

namespace d2t4 {

Doorkeeper::Doorkeeper(QWidget& window, Documents& documents, Exporter& exporter, Banner& banner)
    : QObject(&window), window_(window), documents_(documents), exporter_(exporter),
      banner_(banner) {
    window.setAcceptDrops(true);
    window.installEventFilter(this);
}

bool Doorkeeper::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Close && !mayClose()) {
        event->ignore();
        return true;
    }
    if (event->type() != QEvent::DragEnter && event->type() != QEvent::Drop)
        return false;
    auto& drop = static_cast<QDropEvent&>(*event);
    const QList<QUrl> urls = drop.mimeData()->urls();
    if (urls.isEmpty() || !urls.front().isLocalFile())
        return false;
    drop.setDropAction(Qt::CopyAction); // After a move, the file manager would delete the file.
    drop.accept();
    if (event->type() == QEvent::Drop && urls.size() > 1)
        banner_.say(Banner::Tone::Warning, tr("Drop one file at a time."));
    else if (event->type() == QEvent::Drop)
        documents_.open(toPath(urls.front().toLocalFile()));
    return true;
}

bool Doorkeeper::mayClose() {
    if (leaving_ || (!exporter_.isBusy() && !documents_.hasUnsavedWork()))
        return true;
    if (exporter_.isBusy())
        banner_.say(Banner::Tone::Question, tr("An export is still being written."),
                    {{"quitAnyway", tr("Cancel it and quit"), [this] { leave(); }}});
    else
        leave();
    return false;
}

void Doorkeeper::leave() {
    documents_.beforeDropping([this] {
        leaving_ = true;
        QMetaObject::invokeMethod(&window_, &QWidget::close, Qt::QueuedConnection);
    });
}

} // namespace d2t4
