#pragma once

#include <QObject>

namespace d2t4 {

class Banner;
class DocumentController;

/// Opens a file that is dropped on the window.
class FileDropHandler : public QObject {
    Q_OBJECT

public:
    FileDropHandler(QWidget& window, DocumentController& documents, Banner& banner);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    DocumentController& documents_;
    Banner& banner_;
};

} // namespace d2t4
