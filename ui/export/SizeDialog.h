#pragma once

#include "ui/widgets/NumberDialog.h"

namespace d2t4 {

/// The rows of a dialog that ask for a picture's size. They belong to the dialog.
class SizeFields : public QObject {
    Q_OBJECT

public:
    SizeFields(QSize pixels, NumberDialog& dialog);

    /// The size typed. Throws InputError while a side is not allowed.
    QSize pixels() const;

private:
    NumberField* width_;
    NumberField* height_;
};

/// Asks for a picture's size in pixels.
class SizeDialog : public NumberDialog {
    Q_OBJECT

public:
    SizeDialog(QSize pixels, QWidget* parent);

    QSize pixels() const { return fields_->pixels(); }

protected:
    QString outcome() const override;

private:
    SizeFields* fields_;
};

} // namespace d2t4
