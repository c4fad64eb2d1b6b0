#include "ui/window/WindowEvents.h"

#include "ui/document/DocumentController.h"
#include "ui/export/Exporter.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/FileDialogs.h"

#include <QDropEvent>
#include <QMimeData>

namespace d2t4 {

void confirmBeforeClosing(MainWindow& window) {
    const auto agreed = std::make_shared<bool>(false);
    const auto leave = [&window, agreed] {
        window.documents().confirmDiscard([&window, agreed] {
            *agreed = true;
            QMetaObject::invokeMethod(&window, &QWidget::close, Qt::QueuedConnection);
        });
    };
    filterEvents(window, [&window, agreed, leave](QEvent& event) {
        if (event.type() != QEvent::Close || *agreed)
            return false;
        if (window.exporter().isBusy())
            window.banner().showMessage(Banner::Kind::Question,
                                        tr("An export is still being written."),
                                        {{"quitAnyway", tr("Cancel it and quit"), leave}});
        else if (window.documents().hasUnsavedWork())
            leave();
        else
            return false;
        event.ignore();
        return true;
    });
}

void openDroppedFiles(MainWindow& window) {
    window.setAcceptDrops(true);
    filterEvents(window, [&window](QEvent& event) {
        if (event.type() != QEvent::DragEnter && event.type() != QEvent::Drop)
            return false;
        auto& drop = static_cast<QDropEvent&>(event);
        const QList<QUrl> urls = drop.mimeData()->urls();
        if (urls.isEmpty() || !urls.front().isLocalFile())
            return false;
        drop.setDropAction(Qt::CopyAction); // After a move, the file manager would delete the file.
        drop.accept();
        if (event.type() == QEvent::Drop && urls.size() > 1)
            window.banner().warn(tr("Drop one file at a time."));
        else if (event.type() == QEvent::Drop)
            window.documents().open(toPath(urls.front().toLocalFile()));
        return true;
    });
}

} // namespace d2t4
