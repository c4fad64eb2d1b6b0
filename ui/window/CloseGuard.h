#pragma once

#include <QObject>

namespace d2t4 {

class Banner;
class DocumentController;
class Exporter;

/// Keeps the window from closing on unsaved work or an unfinished export, until the user agrees.
class CloseGuard : public QObject {
    Q_OBJECT

public:
    CloseGuard(QWidget& window, DocumentController& documents, Exporter& exporter, Banner& banner);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool mayClose();
    void leave();

    QWidget& window_;
    DocumentController& documents_;
    Exporter& exporter_;
    Banner& banner_;
    bool leaving_ = false;
};

} // namespace d2t4
