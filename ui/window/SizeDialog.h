#pragma once

#include <QDialog>

class QSpinBox;

namespace d2t4 {

/// Asks for a picture's size in pixels. It deletes itself when closed.
class SizeDialog : public QDialog {
    Q_OBJECT

public:
    SizeDialog(QSize pixels, QWidget* parent);

    QSize pixels() const;

private:
    QSpinBox* width_;
    QSpinBox* height_;
};

} // namespace d2t4
