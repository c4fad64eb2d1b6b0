#include "ui/figure/PathEngine.h"

#include <span>

namespace d2t4 {

namespace {

bool hasOneColour(const QImage& image) {
    for (int y = 0; y < image.height(); ++y)
        for (const QRgb pixel :
             std::span(reinterpret_cast<const QRgb*>(image.constScanLine(y)), image.width()))
            if (pixel != image.pixel(0, 0))
                return false;
    return true;
}

/// Keeps a bitmap of all that has been filled, to know what lies under something translucent.
class OpaqueEngine final : public PathEngine {
public:
    OpaqueEngine(QPainter& target, QSizeF size, double pixelsPerUnit)
        : PathEngine(size), target_(target), toTarget_(target.transform()),
          toPixels_(QTransform::fromScale(pixelsPerUnit, pixelsPerUnit)),
          backdrop_((size * pixelsPerUnit).toSize(), QImage::Format_RGB32) {
        if (backdrop_.isNull())
            throw std::bad_alloc();
        backdrop_.fill(Qt::white);
        onBackdrop_.begin(&backdrop_);
        target_.setRenderHint(QPainter::LosslessImageRendering);
    }

    void drawLines(const QLineF* lines, int count) override {
        QPainterPath path; // As one, or each edge of a mesh would have a bitmap of its own.
        for (const QLineF& line : std::span(lines, count))
            path.addPolygon(QPolygonF{line.p1(), line.p2()});
        add(path, {});
    }
    using PathEngine::drawLines;

    void drawImage(const QRectF& place, const QImage& image, const QRectF& part,
                   Qt::ImageConversionFlags) override {
        follow();
        onBackdrop_.drawImage(place, image, part);
        if (!image.hasAlphaChannel()) {
            target_.drawImage(place, image, part);
            return;
        }
        QPainterPath shape;
        shape.addRect(place);
        const QRect pixels = pixelsUnder(shape);
        fillWith(backdrop_.copy(pixels), pixels, shape);
    }

    void drawTextItem(const QPointF& at, const QTextItem& item) override {
        follow();
        target_.setPen(painter()->pen());
        target_.drawTextItem(at, item);
    }

private:
    /// Gives both painters the present transform and clipping.
    void follow() {
        const bool newClip = takeClipChange();
        for (const auto& [other, base] :
             {std::pair(&target_, toTarget_), std::pair(&onBackdrop_, toPixels_)}) {
            other->setTransform(painter()->combinedTransform() * base);
            if (newClip)
                other->setClipPath(painter()->hasClipping() ? painter()->clipPath()
                                                            : QPainterPath(),
                                   painter()->hasClipping() ? Qt::ReplaceClip : Qt::NoClip);
        }
    }

    void add(const QPainterPath& path, const QBrush& brush) override {
        follow();
        const QPen& pen = painter()->pen();
        const bool fills = brush.style() != Qt::NoBrush;
        const bool strokes = pen.style() != Qt::NoPen;
        const bool tints = fills && !brush.isOpaque();
        const bool strokesOpaque = strokes && pen.brush().isOpaque();
        if (tints)
            tint(path, brush);
        if (fills)
            onBackdrop_.fillPath(path, brush);
        if ((fills && !tints) || strokesOpaque) {
            target_.setPen(strokesOpaque ? pen : QPen(Qt::NoPen));
            target_.setBrush(tints ? QBrush() : brush);
            target_.drawPath(path);
        }
        if (strokes && !strokesOpaque)
            tint(QPainterPathStroker(pen).createStroke(path), pen.brush());
    }

    QRect pixelsUnder(const QPainterPath& shape) const {
        return onBackdrop_.transform().mapRect(shape.boundingRect()).toAlignedRect() &
               backdrop_.rect();
    }

    void tint(const QPainterPath& shape, const QBrush& brush) {
        const QRect pixels = pixelsUnder(shape);
        if (pixels.isEmpty())
            return;
        QImage tinted = backdrop_.copy(pixels);
        QPainter(&tinted).fillRect(tinted.rect(), brush);
        fillWith(tinted, pixels, shape);
    }

    void fillWith(const QImage& image, const QRect& pixels, const QPainterPath& shape) {
        if (image.isNull())
            return;
        if (hasOneColour(image)) {
            target_.fillPath(shape, image.pixelColor(0, 0));
            return;
        }
        target_.save();
        target_.setClipPath(shape, target_.hasClipping() ? Qt::IntersectClip : Qt::ReplaceClip);
        target_.setTransform(toPixels_.inverted() * toTarget_);
        target_.drawImage(pixels, image);
        target_.restore();
    }

    QPainter& target_;
    QTransform toTarget_;
    QTransform toPixels_;
    QImage backdrop_;
    QPainter onBackdrop_;
};

} // namespace

void paintOpaque(QPainter& target, QSizeF size, double pixelsPerUnit, const Painting& painting) {
    OpaqueEngine(target, size, pixelsPerUnit).paint(painting);
}

} // namespace d2t4
