#pragma once

#include <QDialog>

class QFormLayout;
class QSpinBox;

namespace d2t4 {

/// The rows of a form that ask for a picture's size. They belong to the form.
class SizeFields : public QObject {
    Q_OBJECT

public:
    SizeFields(QSize pixels, QFormLayout& form);

    QSize pixels() const;

private:
    QSpinBox* width_;
    QSpinBox* height_;
};

/// Asks for a picture's size in pixels. It deletes itself when closed.
class SizeDialog : public QDialog {
    Q_OBJECT

public:
    SizeDialog(QSize pixels, QWidget* parent);

    QSize pixels() const { return fields_->pixels(); }

private:
    SizeFields* fields_;
};

} // namespace d2t4
