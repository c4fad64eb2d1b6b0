#include "ui/figure/FigureFile.h"

#include "core/casefile/CaseFile.h"
#include "core/casefile/Embedded.h"
#include "core/casefile/Pdf.h"
#include "ui/figure/PathEngine.h"
#include "ui/histories/TimeCharts.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace d2t4 {

namespace {

std::string figureAsPdf(FigureRenderer& renderer, const FigureRenderer::Page& page,
                        std::string_view caseText, const Progress& progress) {
    // Qt's pages are whole points large, so the page is cut to its true size afterwards.
    const QSizeF points = page.millimetres() * 72 / 25.4;
    const QSizeF whole(std::ceil(points.width()), std::ceil(points.height()));
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(renderer.content().title);
    const bool pdfA = renderer.content().view.figure.pdfA;
    if (pdfA) // Qt leaves a creator out of the XMP, which must agree with the rest.
        writer.setPdfVersion(QPdfWriter::PdfVersion_A1b);
    else
        writer.setCreator("D2T4 Lab");
    writer.setPageSize(QPageSize(whole, QPageSize::Point, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    QPainter painter(&writer);
    painter.scale(writer.resolution() / 72.0, writer.resolution() / 72.0);
    painter.translate(0, whole.height() - points.height());
    painter.scale(points.width() / page.size.width(), points.width() / page.size.width());
    const auto painting = [&](QPainter& used) { renderer.paint(used, page, progress); };
    pdfA ? paintOpaque(painter, page.size, page.pixelsPerUnit, painting) : painting(painter);
    painter.end();
    return finishedPdf(buffer.data().toStdString(),
                       {pdfA ? std::nullopt : std::optional(std::string(caseText)),
                        Vec2{points.width(), points.height()}});
}

std::string figureAsSvg(FigureRenderer& renderer, const FigureRenderer::Page& page,
                        std::string_view caseText, const Progress& progress) {
    return paintSvg(page.size, page.millimetres(), renderer.content().title,
                    svgCaseElements(caseText),
                    [&](QPainter& painter) { renderer.paint(painter, page, progress); });
}

} // namespace

void writeFigure(OutputFile& file, FigureSource source, const Progress& progress) {
    const std::string format = extensionOf(file.path());
    if (format == "csv") {
        const FigurePanel panel = source.experiment.view.figure.panels.front();
        if (isAgainstTime(panel)) // The preview's chart has only the peaks of a long run.
            source.charts.clear();
        writeChartCsv(
            file,
            source.complete(progress, History::Detail::Every).charts.at(std::get<PlotKind>(panel)));
        return;
    }
    FigureRenderer renderer(source.surface, source.complete(part(progress, 0, 0.3)));
    const Progress painting = part(progress, 0.3, 0.8);
    const std::string caseText = formatCase(source.experiment);
    if (format == "pdf" || format == "svg")
        file.write((format == "pdf" ? figureAsPdf : figureAsSvg)(
            renderer, renderer.compose(*source.run, FigureRenderer::Medium::Vector), caseText,
            painting));
    else
        file.write(pngWithCase(encodePng(renderer.render(*source.run, painting)), caseText));
}

} // namespace d2t4
