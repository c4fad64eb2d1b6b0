#include "ui/figure/FigureCaption.h"

#include "core/warnings/Warnings.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/style/SettingSymbols.h"

#include <QPainter>

namespace d2t4 {

static QStringList linesOnRuns(const Run& run) {
    const auto blownUp = [](const Run& each) { return each.diverged() ? tr(":  blown up") : ""; };
    if (run.second() == nullptr)
        return {describeStep(run.equation(), run.experiment()->settings, run.step(), run.time()) +
                    blownUp(run),
                describeParameters(run.equation())};
    QStringList lines{
        tr("%1,  t = %2")
            .arg(labelOf(run.equation().model),
                 mathNumber(static_cast<double>(run.caseStep()) * run.equation().dt))};
    for (const RunId id : {RunId::A, RunId::B}) {
        const Run& each = run.select(id);
        lines << tr("%1:  %2,  %3,  step %4,  %5")
                         .arg(labelOf(id), labelOf(each.equation().lattice),
                              describeMeshSize(each.experiment()->settings), countText(each.step()),
                              describeParameters(each.equation())) +
                     blownUp(each);
    }
    if (const auto difference = differenceOfEquations(run))
        lines << withSettingSymbols(toQt(*difference));
    return lines;
}

QStringList captionOf(const Run& run) {
    QStringList lines = linesOnRuns(run);
    QStringList faults;
    for (const Warning& warning : warningsOn(run))
        if (spoilsResult(warning.kind) && !warning.isExpected &&
            warning.kind != WarningKind::DifferentEquations)
            faults << (run.second() != nullptr
                           ? tr("in %1, %2").arg(labelOf(warning.run), translated(warning.summary))
                           : translated(warning.summary));
    if (!faults.isEmpty())
        lines << tr("This result cannot be trusted: %1.").arg(faults.join("; "));
    return lines;
}

QStringList wrappedCaption(const QStringList& lines, const QFont& font, double width) {
    QStringList rows;
    for (const QString& line : lines) {
        // A list breaks between its items, and a sentence between its words.
        const QString gap = line.contains("  ") ? "  " : " ";
        rows << QString();
        for (const QString& part : line.split(gap))
            if (rows.back().isEmpty())
                rows.back() = part;
            else if (mathWidth(rows.back() + gap + part, font) <= width)
                rows.back() += gap + part;
            else
                rows << part;
    }
    return rows;
}

void paintCaption(QPainter& painter, const QStringList& lines, const PlotStyle& plotStyle,
                  const QRectF& area) {
    QRectF row(area.topLeft(), QSizeF(area.width(), captionPitch * plotStyle.lineHeight()));
    painter.setPen(plotStyle.mutedText);
    for (const QString& text : lines) {
        QFont font = plotStyle.font;
        if (const double width = mathWidth(text, font); width > row.width())
            font.setPixelSize(
                std::max(1, static_cast<int>(font.pixelSize() * row.width() / width)));
        painter.setFont(font);
        drawMath(painter, row, Qt::AlignCenter, text);
        row.translate(0, row.height());
    }
}

} // namespace d2t4
