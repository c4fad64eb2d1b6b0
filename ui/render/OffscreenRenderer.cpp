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
    drawMath(painter, row, Qt::AlignCenter,
             describeStep(run.equation().model, run.experiment()->settings.nx(), run.step(),
                          run.time()) +
                 (run.diverged()
                      ? QCoreApplication::translate("d2t4::OffscreenRenderer", ":  blown up")
                      : ""));
    painter.setPen(state.plotStyle.mutedText);
    drawMath(painter, row.translated(0, row.height()), Qt::AlignCenter,
             describeParameters(run.equation()));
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

RenderState OffscreenRenderer::compose(const Run& run) {
    requireMemory(bytesFor(pixels_), "A picture of this size");
    const double ratio = pixelRatioFor(pixels_);
    RenderState state{{}, {}, view_, PlotStyle::forPrint(), {}};
    const double footer = (title_.isEmpty() ? 3.3 : 4.6) * state.plotStyle.lineHeight();
    state.layout = ViewLayout({QSizeF(pixels_) / ratio, ratio, footer}, run.grid()->domain(), view_,
                              state.plotStyle, closeUp_);
    state.snapshot = std::make_shared<const FieldSnapshot>(takeSnapshot(run, state.request()));
    state.colourScales = ranges_.scalesFor(*state.snapshot, view_);
    return state;
}

void OffscreenRenderer::widenColourRange(const Run& run) {
    const std::vector<ColourScale> own = compose(run).colourScales;
    if (shared_.empty())
        shared_ = own;
    else if (!run.diverged()) // That frame would leave all others blank.
        for (std::size_t i = 0; i < own.size(); ++i)
            if (own[i].range.high > shared_[i].range.high)
                shared_[i] = own[i];
}

QImage OffscreenRenderer::render(const Run& run, const Progress& progress) {
    RenderState state = compose(run);
    if (!shared_.empty())
        state.colourScales = shared_;
    state.smoothedFields = smoothedCache_.fieldsFor(state);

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
