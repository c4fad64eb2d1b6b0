#include "ui/theory/TheoryMatrix.h"

#include "ui/style/MathText.h"
#include "ui/style/TextTable.h"

#include <QPainter>

#include <numeric>

namespace d2t4 {

void TheoryMatrix::display(WrittenMatrix matrix) {
    matrix_ = std::move(matrix);
    setAccessibleName(matrix_.caption);
    setAccessibleDescription(tableToCsv(matrix_.rows));
    update();
}

std::vector<double> TheoryMatrix::columnWidths() const {
    const double line = fontMetrics().height();
    std::vector<double> widths(matrix_.columnNames.size() + 1, 3.5 * line);
    for (const QStringList& row : matrix_.rows)
        for (qsizetype i = 0; i < row.size(); ++i)
            widths[i + 1] = std::max(widths[i + 1], mathWidth(row[i], font()) + line);
    return widths;
}

void TheoryMatrix::paintEntries(QPainter& painter, const std::vector<double>& widths,
                                double pitch) const {
    const PlotStyle plotStyle = PlotStyle::of(*this);
    const auto write = [&](double x, qsizetype row, double width, const QString& text,
                           const QColor& colour) {
        painter.setPen(colour);
        drawMath(painter, {x, static_cast<double>(row + 1) * pitch, width, pitch}, Qt::AlignCenter,
                 text);
    };
    for (qsizetype row = 0; row < matrix_.rows.size(); ++row)
        write(0, row, widths[0], matrix_.rowNames[row], plotStyle.curve(0));
    double x = widths[0];
    for (qsizetype column = 0; column < matrix_.columnNames.size(); ++column) {
        write(x, -1, widths[column + 1], matrix_.columnNames[column], plotStyle.curve(0));
        for (qsizetype row = 0; row < matrix_.rows.size(); ++row) {
            const QString& entry = matrix_.rows[row][column];
            write(x, row, widths[column + 1], entry,
                  entry == "0" ? withAlpha(plotStyle.mutedText, 0.45) : plotStyle.text);
        }
        x += widths[column + 1];
    }
    painter.setPen(QPen(plotStyle.text, 1.2));
    const double bottom = static_cast<double>(matrix_.rows.size() + 1) * pitch;
    for (const auto& [side, serif] : {std::pair(widths[0], 5), std::pair(x, -5)})
        painter.drawPolyline(QPolygonF(
            {{side + serif, pitch}, {side, pitch}, {side, bottom}, {side + serif, bottom}}));
}

void TheoryMatrix::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const double line = fontMetrics().height();
    const double captionWidth = mathWidth(matrix_.caption, font());
    const double squeeze = std::min(1.0, (width() - line) / captionWidth);
    painter.translate(width() / 2.0, 0.8 * line);
    painter.scale(squeeze, squeeze);
    drawMath(painter, {}, Qt::AlignCenter, matrix_.caption);
    if (matrix_.rows.isEmpty())
        return;

    const std::vector<double> widths = columnWidths();
    const double across = std::accumulate(widths.begin(), widths.end(), 0.0);
    const double pitch = 1.15 * line;
    const double down = static_cast<double>(matrix_.rows.size() + 1) * pitch;
    const double scale = std::min({1.5, (width() - line) / across, (height() - 1.9 * line) / down});
    painter.resetTransform();
    painter.translate((width() - scale * across) / 2, 1.6 * line);
    painter.scale(scale, scale);
    paintEntries(painter, widths, pitch);
}

} // namespace d2t4
