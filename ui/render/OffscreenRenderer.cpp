#include "ui/render/OffscreenRenderer.h"

#include "core/base/Errors.h"
#include "core/base/Memory.h"
#include "ui/render/Overlay.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"

#include <QBuffer>
#include <QPainter>

namespace d2t4 {

namespace {

class Caption {
    Q_DECLARE_TR_FUNCTIONS(d2t4::Caption)
};

/// Every OpenGL driver has framebuffers of this size.
constexpr int tileSide = 2048;

/// Text keeps its share of the picture, whatever the number of pixels.
double pixelRatioFor(QSize pixels) {
    const double byArea = std::sqrt(pixels.width() / 1000.0 * pixels.height() / 620);
    return std::min({byArea, pixels.width() / 640.0, pixels.height() / 300.0});
}

void paintCaption(QPainter& painter, const RenderState& state, const Run& run,
                  const QString& title) {
    const ViewLayout::Canvas& canvas = state.layout.canvas();
    const double line = state.plotStyle.lineHeight();
    QRectF row(line, canvas.size.height() - canvas.footer + 0.2 * line,
               canvas.size.width() - 2 * line, 1.3 * line);
    painter.setPen(state.plotStyle.text);
    if (!title.isEmpty()) {
        painter.drawText(
            row, Qt::AlignCenter,
            QFontMetricsF(state.plotStyle.font).elidedText(title, Qt::ElideRight, row.width()));
        row.translate(0, row.height());
    }
    const auto write = [&](const QString& text) {
        QFont font = state.plotStyle.font;
        if (const double width = mathWidth(text, font); width > row.width())
            font.setPixelSize(static_cast<int>(font.pixelSize() * row.width() / width));
        painter.setFont(font);
        drawMath(painter, row, Qt::AlignCenter, text);
        row.translate(0, row.height());
        painter.setPen(state.plotStyle.mutedText);
    };
    const auto blownUp = [](const Run& each) {
        return each.diverged() ? Caption::tr(":  blown up") : "";
    };
    if (run.second() == nullptr) {
        write(describeStep(run.equation(), run.experiment()->settings, run.step(), run.time()) +
              blownUp(run));
        write(describeParameters(run.equation()));
        return;
    }
    write(Caption::tr("%1,  t = %2")
              .arg(labelOf(run.equation().model),
                   mathNumber(static_cast<double>(run.caseStep()) * run.equation().dt)));
    for (const RunId id : {RunId::A, RunId::B}) {
        const Run& each = run.select(id);
        write(Caption::tr("%1:  %2,  %3,  step %4,  %5")
                  .arg(labelOf(id), labelOf(each.equation().lattice),
                       describeMeshSize(each.experiment()->settings), countText(each.step()),
                       describeParameters(each.equation())) +
              blownUp(each));
    }
}

} // namespace

OffscreenRenderer::OffscreenRenderer(OffscreenSurface surface, QSize pixels, const Case& shown,
                                     const std::optional<Box>& closeUp)
    : pixels_(pixels), view_(shown.view), closeUp_(closeUp), title_(toQt(shown.title).simplified()),
      context_(std::move(surface)) {}

std::size_t OffscreenRenderer::bytesFor(QSize pixels) {
    constexpr std::size_t bytesPerPixel = 36;
    return bytesPerPixel * pixels.width() * pixels.height();
}

OffscreenRenderer::Composition OffscreenRenderer::compose(const Run& run) {
    requireMemory(bytesFor(pixels_), "A picture of this size");
    std::vector<std::shared_ptr<const CellGrid>> grids;
    for (const RunId id : runsOf(*run.experiment()))
        grids.push_back(run.select(id).grid());
    const double ratio = pixelRatioFor(pixels_);
    RenderState state{{}, {}, view_, PlotStyle::forPrint(), {}};
    const double rows = (title_.isEmpty() ? 3.3 : 4.6) + (run.second() != nullptr ? 1.3 : 0);
    state.layout = ViewLayout({QSizeF(pixels_) / ratio, ratio, rows * state.plotStyle.lineHeight()},
                              ViewLayout::Subject::of(grids), view_, state.plotStyle, closeUp_);
    auto snapshots = takeSnapshots(run, state.request());
    state.colourScales = ranges_.scalesFor(snapshots, view_);
    return {std::move(state), std::move(snapshots)};
}

void OffscreenRenderer::widenColourRange(const Run& run) {
    // A frame that has blown up would leave all others blank.
    if (shared_.empty() || !run.allDiverged())
        widen(shared_, compose(run).state.colourScales);
}

QImage OffscreenRenderer::render(const Run& run, const Progress& progress) {
    Composition composition = compose(run);
    RenderState& state = composition.state;
    if (!shared_.empty())
        state.colourScales = shared_;
    state.show(composition.snapshots, smoothedCaches_[0], smoothedCaches_[1]);
    QImage image(pixels_, QImage::Format_RGB32);
    if (image.isNull())
        throw std::bad_alloc();
    QPainter painter(&image);
    for (int y = 0; y < pixels_.height(); y += tileSide)
        for (int x = 0; x < pixels_.width(); x += tileSide) {
            const double done = static_cast<double>(y) / pixels_.height();
            report(progress, done);
            const QRect tile = QRect(x, y, tileSide, tileSide).intersected(image.rect());
            painter.drawImage(x, y, context_.render(state, tile, part(progress, done, done)));
        }
    painter.scale(pixelRatioFor(pixels_), pixelRatioFor(pixels_));
    paintOverlay(painter, state);
    paintCaption(painter, state, run, title_);
    painter.end();
    return image;
}

std::string encodePng(const QImage& image) {
    QBuffer buffer;
    if (!image.save(&buffer, "PNG"))
        throw SystemError("The picture could not be encoded as PNG.");
    return buffer.data().toStdString();
}

} // namespace d2t4
