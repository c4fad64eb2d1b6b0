#pragma once

#include <QPaintDevice>
#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>
#include <QtMath>

#include <functional>
#include <utility>

namespace d2t4 {

using Painting = std::function<void(QPainter&)>;

/// A painting as an SVG file, with its text as text. QSvgGenerator would drop the clipping, before
/// Qt 6.7. `size` is in the painter's units, `title` is plain text, and `metadata` is XML.
std::string paintSvg(QSizeF size, QSizeF millimetres, const QString& title,
                     std::string_view metadata, const Painting& painting);

/// Passes a painting on to `target` without any transparency. What is translucent gets the colours
/// that it would have had on a white page. `pixelsPerUnit` is the resolution of what has to become
/// a bitmap.
void paintOpaque(QPainter& target, QSizeF size, double pixelsPerUnit, const Painting& painting);

/// The base of the engines behind paintSvg and paintOpaque. It reduces all drawing to paths, images
/// and text. It is also the page that is painted on, whose size is in the painter's units.
class PathEngine : public QPaintEngine, public QPaintDevice {
public:
    explicit PathEngine(QSizeF size)
        : QPaintEngine(PaintEngineFeatures(AllFeatures) &
                       ~(PatternBrush | PerspectiveTransform | PorterDuff)),
          size_(size) {}

    /// Calls `painting` with a painter that draws through this engine.
    void paint(const Painting& painting) {
        QPainter painter(this);
        painting(painter);
    }

protected:
    /// Fills the path with this brush, and strokes it with the painter's pen.
    virtual void add(const QPainterPath& path, const QBrush& brush) = 0;
    /// True if the clipping has changed since the last call.
    bool takeClipChange() { return std::exchange(clipChanged_, false); }

private:
    QPaintEngine* paintEngine() const override { return const_cast<PathEngine*>(this); }
    Type type() const override { return User; }
    bool begin(QPaintDevice*) override { return true; }
    bool end() override { return true; }

    void updateState(const QPaintEngineState& changed) override {
        if (changed.state() & (DirtyClipPath | DirtyClipRegion | DirtyClipEnabled))
            clipChanged_ = true;
    }

    void drawPath(const QPainterPath& path) override { add(path, painter()->brush()); }

    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QList<QPointF>(points, points + count));
        if (mode != PolylineMode)
            path.closeSubpath();
        add(path, mode == PolylineMode ? QBrush() : painter()->brush());
    }
    using QPaintEngine::drawPolygon;

    void drawPixmap(const QRectF& place, const QPixmap& pixmap, const QRectF& part) override {
        drawImage(place, pixmap.toImage(), part, {});
    }

    int metric(PaintDeviceMetric metric) const override {
        switch (metric) {
        case PdmWidth: return qCeil(size_.width());
        case PdmHeight: return qCeil(size_.height());
        case PdmDepth: return 32;
        case PdmDpiX:
        case PdmDpiY:
        case PdmPhysicalDpiX:
        case PdmPhysicalDpiY: return 96;
        case PdmDevicePixelRatioScaled: return static_cast<int>(devicePixelRatioFScale());
        default: return 1;
        }
    }

    QSizeF size_;
    bool clipChanged_ = false;
};

} // namespace d2t4
