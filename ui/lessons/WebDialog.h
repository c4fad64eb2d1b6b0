#pragma once

#include <QDialog>

namespace d2t4 {

/// Shows a web address in full, and opens it in the browser only if the user agrees.
class WebDialog : public QDialog {
    Q_OBJECT

public:
    WebDialog(const QUrl& url, QWidget* parent);
};

} // namespace d2t4
