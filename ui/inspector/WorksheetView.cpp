#include "ui/inspector/WorksheetView.h"

#include "ui/style/MathText.h"
#include "ui/style/Theme.h"

#include <QPainter>
#include <QTextDocument>

#include <numeric>

namespace d2t4 {
namespace {

/// A sheet, measured in one size of type.
class Typeset {
public:
    Typeset(const Worksheet& sheet, PlotStyle plotStyle, double factor, double room)
        : sheet_(sheet), plotStyle_(std::move(plotStyle)) {
        plotStyle_.font.setPointSizeF(factor * QFontInfo(plotStyle_.font).pointSizeF());
        line_ = plotStyle_.lineHeight();
        bold_ = plotStyle_.font;
        bold_.setBold(true);
        for (const QStringList& row : sheet.rows) {
            columns_.resize(row.size());
            for (int i = 0; i < row.size(); ++i) {
                // Columns stay put while the signs of their numbers change.
                const double least = isNumber(i) ? mathWidth("−0.0000", plotStyle_.font) : 0;
                columns_[i] = std::max({columns_[i], least, mathWidth(row[i], plotStyle_.font)});
            }
        }
        note_.setDocumentMargin(0);
        note_.setDefaultFont(plotStyle_.font);
        note_.setHtml(QString("<div style='color:%1'>%2</div>")
                          .arg(plotStyle_.mutedText.name(), mathToHtml(sheet.note)));
        note_.setTextWidth(std::min(room, std::max(tableWidth(), 30 * line_)));
    }

    bool fits(QSizeF room) const {
        const double note = sheet_.note.isEmpty() ? 0 : note_.size().height();
        return std::max(tableWidth(), mathWidth(sheet_.heading, bold_)) <= room.width() &&
               noteTop() + note <= room.height();
    }

    void paint(QPainter& painter) {
        painter.setFont(bold_);
        painter.setPen(plotStyle_.text);
        drawMath(painter, {0, 0, 0, 1.2 * line_}, Qt::AlignLeft, sheet_.heading);
        painter.setFont(plotStyle_.font);
        for (std::size_t i = 0; i < sheet_.rows.size(); ++i)
            paintRow(painter, i);
        painter.translate(0, noteTop());
        note_.drawContents(&painter);
    }

private:
    bool isNumber(int column) const {
        return column >= (sheet_.kind == Worksheet::Kind::Numbers ? 1 : 2);
    }
    double gapBefore(int column) const {
        const bool continues = sheet_.kind == Worksheet::Kind::Formulas && column != 2;
        return (column == 0 ? 0.3 : continues ? 0.3 : 0.9) * line_;
    }
    double tableWidth() const {
        double width = std::accumulate(columns_.begin(), columns_.end(), 0.3 * line_);
        for (int i = 0; i < std::ssize(columns_); ++i)
            width += gapBefore(i);
        return width;
    }
    double rowTop(std::size_t row) const { return (1.45 + 1.3 * static_cast<double>(row)) * line_; }
    double noteTop() const { return rowTop(sheet_.rows.size()) + 0.35 * line_; }

    void paintRow(QPainter& painter, std::size_t row) const {
        const bool numbers = sheet_.kind == Worksheet::Kind::Numbers;
        QRectF box(0, rowTop(row), tableWidth(), 1.3 * line_);
        if (row % 2 == (numbers ? 1 : 0))
            painter.fillRect(box, withAlpha(plotStyle_.gridLine, 0.22));
        box.setWidth(0);
        for (int i = 0; i < sheet_.rows[row].size(); ++i) {
            box = {box.right() + gapBefore(i), box.top(), columns_[i], box.height()};
            painter.setPen(numbers && (row == 0 || i == 0) ? plotStyle_.mutedText
                                                           : plotStyle_.text);
            drawMath(painter, box, isNumber(i) ? Qt::AlignRight : Qt::AlignLeft,
                     sheet_.rows[row][i]);
        }
    }

    const Worksheet& sheet_;
    PlotStyle plotStyle_;
    QFont bold_;
    double line_ = 0;
    std::vector<double> columns_;
    QTextDocument note_;
};

} // namespace

WorksheetView::WorksheetView(const QString& name) {
    setObjectName(name);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
}

void WorksheetView::display(Worksheet sheet) {
    if (sheet == sheet_)
        return;
    sheet_ = std::move(sheet);
    QStringList lines;
    for (const QStringList& row : sheet_.rows)
        lines << row.join(' ');
    lines << sheet_.note;
    setAccessibleName(sheet_.heading);
    setAccessibleDescription(lines.join('\n').remove('_'));
    update();
}

void WorksheetView::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    constexpr int smallest = 50;
    for (int percent = 105; percent >= smallest; percent -= 5) {
        Typeset typeset(sheet_, PlotStyle::of(*this), percent / 100.0, width());
        if (percent == smallest || typeset.fits(size())) {
            typeset.paint(painter);
            return;
        }
    }
}

} // namespace d2t4
