#pragma once

#include "ui/inspector/Worksheet.h"

#include <QWidget>

namespace d2t4 {

/// Draws a Worksheet, shrinking the font if it would not fit.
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
