#pragma once

#include "ui/theory/TheoryText.h"

#include <QWidget>

namespace d2t4 {

/// A matrix in brackets under its caption, in type that shrinks until all of it fits.
class TheoryMatrix : public QWidget {
    Q_OBJECT

public:
    void display(WrittenMatrix matrix);
    const WrittenMatrix& matrix() const { return matrix_; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    /// The width of each column in pixels, beginning with that of the row names.
    std::vector<double> columnWidths() const;
    void paintEntries(QPainter& painter, const std::vector<double>& widths, double pitch) const;

    WrittenMatrix matrix_;
};

} // namespace d2t4
