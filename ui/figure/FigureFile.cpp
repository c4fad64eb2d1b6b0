#include "ui/figure/FigureFile.h"

#include "core/io/CaseFile.h"
#include "core/io/Embedded.h"
#include "core/io/Pdf.h"
#include "ui/figure/OpaqueDevice.h"
#include "ui/figure/SvgDevice.h"
#include "ui/plots/StandardCharts.h"
#include "ui/style/MathText.h"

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
    if (pdfA) {
        OpaqueDevice device(painter, page.size, page.pixelsPerUnit);
        QPainter opaque(&device);
        renderer.paint(opaque, page, progress);
    } else {
        renderer.paint(painter, page, progress);
    }
    painter.end();
    return finishedPdf(buffer.data().toStdString(),
                       {pdfA ? std::nullopt : std::optional(std::string(caseText)),
                        Vec2{points.width(), points.height()}});
}

std::string figureAsSvg(FigureRenderer& renderer, const FigureRenderer::Page& page,
                        std::string_view caseText, const Progress& progress) {
    SvgDevice device(page.size);
    QPainter painter(&device);
    renderer.paint(painter, page, progress);
    painter.end();
    return device.document(page.millimetres(), renderer.content().title, svgCaseElements(caseText));
}

} // namespace

FigureContent FigureSource::complete(const Progress& progress) {
    for (const FigurePanel& panel : experiment.view.figure.panels)
        if (const auto* kind = std::get_if<PlotKind>(&panel);
            kind != nullptr && !charts.contains(*kind))
            charts.emplace(*kind, standardChart(*kind, *frame, experiment.view, progress));
    FigureContent content{experiment.view, toQt(experiment.title), closeUp, charts};
    if (pixels)
        content.setPixels(*pixels);
    return content;
}

void writeFigure(OutputFile& file, FigureSource source, const Progress& progress) {
    FigureContent content = source.complete(part(progress, 0, 0.3));
    const std::string format = extensionOf(file.path());
    if (format == "csv") {
        writeChartCsv(file,
                      content.charts.at(std::get<PlotKind>(content.view.figure.panels.front())));
        return;
    }
    FigureRenderer renderer(source.surface, std::move(content));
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
