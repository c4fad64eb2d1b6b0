#pragma once

#include <QObject>

namespace d2t4 {

class Banner;
class Documents;
class Exporter;

/// Opens a file that is dropped on the window, and keeps the window from closing on unfinished
/// work.
class Doorkeeper : public QObject {
    Q_OBJECT

public:
    Doorkeeper(QWidget& window, Documents& documents, Exporter& exporter, Banner& banner);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool mayClose();
    void leave();

    QWidget& window_;
    Documents& documents_;
    Exporter& exporter_;
    Banner& banner_;
    bool leaving_ = false;
};

} // namespace d2t4
