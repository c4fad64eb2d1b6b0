#pragma once

#include <QPaintDevice>
#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>
#include <QtMath>

namespace d2t4 {

/// A paint engine that is left with paths, images and text.
class PathEngine : public QPaintEngine {
public:
    PathEngine()
        : QPaintEngine(PaintEngineFeatures(AllFeatures) &
                       ~(PatternBrush | PerspectiveTransform | PorterDuff)) {}

    Type type() const override { return User; }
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

protected:
    /// Fills the path with this brush, and strokes it with the painter's pen.
    virtual void add(const QPainterPath& path, const QBrush& brush) = 0;
};

/// A page for an engine of our own. Its size is in the painter's units.
class EngineDevice : public QPaintDevice {
public:
    explicit EngineDevice(QSizeF size) : size_(size) {}

    QSizeF size() const { return size_; }

protected:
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

private:
    QSizeF size_;
};

} // namespace d2t4
