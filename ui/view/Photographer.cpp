#include "ui/view/Photographer.h"

#include "core/base/Errors.h"
#include "core/base/Memory.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/view/Overlay.h"

#include <QBuffer>
#include <QPainter>

namespace d2t4 {

namespace {

/// Every OpenGL driver has framebuffers of this size.
constexpr int tileSide = 2048;

/// Lettering keeps its share of the picture, whatever the number of pixels.
double pixelRatioFor(QSize pixels) {
    const double byArea = std::sqrt(pixels.width() / 1000.0 * pixels.height() / 620);
    return std::min({byArea, pixels.width() / 640.0, pixels.height() / 300.0});
}

void paintCaption(QPainter& painter, const Drawing& drawing, const Run& run, const QString& title) {
    const Stage::Canvas& canvas = drawing.stage.canvas();
    const double line = drawing.ink.lineHeight();
    QRectF row(line, canvas.size.height() - canvas.footer + 0.2 * line,
               canvas.size.width() - 2 * line, 1.3 * line);
    painter.setPen(drawing.ink.text);
    if (!title.isEmpty()) {
        painter.drawText(
            row, Qt::AlignCenter,
            QFontMetricsF(drawing.ink.font).elidedText(title, Qt::ElideRight, row.width()));
        row.translate(0, row.height());
    }
    drawMath(painter, row, Qt::AlignCenter,
             describeMoment(run.equation().model, run.mesh(), run.step(), run.time()) +
                 (run.diverged() ? QCoreApplication::translate("d2t4::Photographer", ":  blown up")
                                 : ""));
    painter.setPen(drawing.ink.quiet);
    drawMath(painter, row.translated(0, row.height()), Qt::AlignCenter,
             describeParameters(run.equation()));
}

} // namespace

Photographer::Photographer(OffscreenSurface surface, QSize pixels, const Case& shown,
                           const std::optional<Box>& kept)
    : pixels_(pixels), view_(shown.view), kept_(kept), title_(toQt(shown.title).simplified()),
      context_(std::move(surface)) {}

std::size_t Photographer::bytesFor(QSize pixels) {
    constexpr std::size_t bytesPerPixel = 36;
    return bytesPerPixel * pixels.width() * pixels.height();
}

Drawing Photographer::compose(const Run& run) {
    requireMemory(bytesFor(pixels_), "A picture of this size");
    const double ratio = pixelRatioFor(pixels_);
    Drawing drawing{{}, {}, view_, Ink::forPrint(), {}};
    const double footer = (title_.isEmpty() ? 3.3 : 4.6) * drawing.ink.lineHeight();
    drawing.stage = Stage({QSizeF(pixels_) / ratio, ratio, footer}, run.mesh().domain(), view_,
                          drawing.ink, kept_);
    drawing.picture = std::make_shared<const Picture>(takePicture(run, drawing.request()));
    drawing.colourings = ranges_.colouringsFor(*drawing.picture, view_);
    return drawing;
}

void Photographer::survey(const Run& run) {
    const std::vector<Colouring> own = compose(run).colourings;
    if (shared_.empty())
        shared_ = own;
    else if (!run.diverged()) // That frame would leave all others blank.
        for (std::size_t i = 0; i < own.size(); ++i)
            if (own[i].range.high > shared_[i].range.high)
                shared_[i] = own[i];
}

QImage Photographer::take(const Run& run, const Progress& progress) {
    Drawing drawing = compose(run);
    if (!shared_.empty())
        drawing.colourings = shared_;
    drawing.reliefs = surveyor_.reliefsFor(drawing);

    QImage image(pixels_, QImage::Format_RGB32);
    if (image.isNull())
        throw std::bad_alloc();
    QPainter painter(&image);
    for (int y = 0; y < pixels_.height(); y += tileSide)
        for (int x = 0; x < pixels_.width(); x += tileSide) {
            const double done = static_cast<double>(y) / pixels_.height();
            report(progress, done);
            const QRect tile = QRect(x, y, tileSide, tileSide).intersected(image.rect());
            painter.drawImage(x, y, context_.render(drawing, tile, part(progress, done, done)));
        }
    painter.scale(pixelRatioFor(pixels_), pixelRatioFor(pixels_));
    paintOverlay(painter, drawing);
    paintCaption(painter, drawing, run, title_);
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
