#include "ui/figure/FieldPainter.h"

#include "ui/render/Overlay.h"

#include <QPainter>
#include <QPainterPath>

#include <map>

namespace d2t4 {

namespace {

const Pane& onlyPaneOf(const RenderState& state) {
    return state.layout.panes().front();
}

QImage clearImageFor(const RenderState& state) {
    QImage image(state.layout.inDevicePixels(onlyPaneOf(state).domainRect).size(),
                 QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        throw std::bad_alloc();
    image.fill(Qt::transparent);
    return image;
}

void forEachCellOnScreen(const RenderState& state,
                         const std::function<void(const QPolygonF&, QRgb)>& visit) {
    const FieldSnapshot& snapshot = *state.snapshot;
    for (std::size_t i = 0; i < snapshot.cells.size(); ++i)
        visit(polygonOnScreen(state.layout, onlyPaneOf(state),
                              snapshot.grid->outline(snapshot.cells[i])),
              state.colourOf(snapshot.layers.front().values[i], state.colourScales.front()));
}

QImage renderInTiles(const RenderState& state, OffscreenContext& context,
                     const Progress& progress) {
    constexpr int tileSide = 2048; // Every OpenGL driver has framebuffers of this size.
    const QRect whole = state.layout.inDevicePixels(onlyPaneOf(state).domainRect);
    QImage image = clearImageFor(state);
    QPainter painter(&image);
    for (int y = 0; y < whole.height(); y += tileSide)
        for (int x = 0; x < whole.width(); x += tileSide) {
            report(progress, 0);
            const QRect tile(whole.x() + x, whole.y() + y, tileSide, tileSide);
            painter.drawImage(x, y, context.render(state, tile & whole, progress));
        }
    painter.end();
    return image;
}

} // namespace

QImage flatFieldImage(const RenderState& state) {
    QImage image = clearImageFor(state);
    const FieldSnapshot& snapshot = *state.snapshot;
    if (snapshot.isRaster) {
        const double* value = snapshot.layers.front().values.data();
        for (int y = image.height() - 1; y >= 0; --y)
            for (QRgb& pixel :
                 std::span(reinterpret_cast<QRgb*>(image.scanLine(y)), image.width())) {
                pixel = std::isnan(*value) ? 0 : state.colourOf(*value, state.colourScales.front());
                ++value;
            }
        return image;
    }
    // Without antialiasing each pixel goes to just one cell.
    QPainter painter(&image);
    painter.scale(state.layout.canvas().pixelRatio, state.layout.canvas().pixelRatio);
    painter.translate(-onlyPaneOf(state).domainRect.topLeft());
    painter.setPen(Qt::NoPen);
    forEachCellOnScreen(state, [&](const QPolygonF& corners, QRgb colour) {
        painter.setBrush(QColor(colour));
        painter.drawPolygon(corners);
    });
    painter.end();
    return image;
}

QImage surfaceImage(RenderState state, bool transparent, OffscreenContext& context,
                    const Progress& progress) {
    QImage onWhite = renderInTiles(state, context, progress);
    if (!transparent)
        return onWhite;
    // What the background adds to a pixel shows how clear it is.
    state.plotStyle.background = Qt::black;
    QImage image = renderInTiles(state, context, progress);
    for (int y = 0; y < image.height(); ++y)
        for (int x = 0;
             QRgb & pixel : std::span(reinterpret_cast<QRgb*>(image.scanLine(y)), image.width())) {
            const int alpha = 255 - std::max(0, qGreen(onWhite.pixel(x++, y)) - qGreen(pixel));
            pixel = qRgba(std::min(alpha, qRed(pixel)), std::min(alpha, qGreen(pixel)),
                          std::min(alpha, qBlue(pixel)), alpha);
        }
    return image;
}

void paintCellPaths(QPainter& painter, const RenderState& state) {
    std::map<QRgb, QPainterPath> byColour;
    forEachCellOnScreen(state, [&](const QPolygonF& corners, QRgb colour) {
        QPainterPath& path = byColour[colour];
        path.setFillRule(Qt::WindingFill);
        path.addPolygon(corners);
        path.closeSubpath();
    });
    painter.save();
    painter.setClipRect(onlyPaneOf(state).domainRect);
    // A viewer that smooths edges lets the page shine through between two cells. So the exact cells
    // lie on slightly larger ones.
    for (const bool enlarged : {true, false})
        for (const auto& [colour, path] : byColour) {
            painter.setPen(
                enlarged ? QPen(QColor(colour), 1.2, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin)
                         : QPen(Qt::NoPen));
            painter.setBrush(QColor(colour));
            painter.drawPath(path);
        }
    painter.restore();
}

} // namespace d2t4
