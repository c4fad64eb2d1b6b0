#include "ui/window/CloseGuard.h"

#include "ui/document/DocumentController.h"
#include "ui/export/Exporter.h"
#include "ui/widgets/Banner.h"

#include <QEvent>

namespace d2t4 {

CloseGuard::CloseGuard(QWidget& window, DocumentController& documents, Exporter& exporter,
                       Banner& banner)
    : QObject(&window), window_(window), documents_(documents), exporter_(exporter),
      banner_(banner) {
    window.installEventFilter(this);
}

bool CloseGuard::eventFilter(QObject*, QEvent* event) {
    if (event->type() != QEvent::Close || mayClose())
        return false;
    event->ignore();
    return true;
}

bool CloseGuard::mayClose() {
    if (leaving_ || (!exporter_.isBusy() && !documents_.hasUnsavedWork()))
        return true;
    if (exporter_.isBusy())
        banner_.showMessage(Banner::Kind::Question, tr("An export is still being written."),
                            {{"quitAnyway", tr("Cancel it and quit"), [this] { leave(); }}});
    else
        leave();
    return false;
}

void CloseGuard::leave() {
    documents_.confirmDiscard([this] {
        leaving_ = true;
        QMetaObject::invokeMethod(&window_, &QWidget::close, Qt::QueuedConnection);
    });
}

} // namespace d2t4
