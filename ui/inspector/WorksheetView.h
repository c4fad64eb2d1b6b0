#pragma once

#include "ui/inspector/Worksheet.h"

#include <QWidget>

namespace d2t4 {

/// Sets a sheet in the widget's type, or in smaller type if it would not fit.
class WorksheetView : public QWidget {
    Q_OBJECT

public:
    explicit WorksheetView(const QString& name);

    void display(Worksheet sheet);
    const Worksheet& sheet() const { return sheet_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Worksheet sheet_;
};

} // namespace d2t4
