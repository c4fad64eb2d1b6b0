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

} // namespace d2t4
