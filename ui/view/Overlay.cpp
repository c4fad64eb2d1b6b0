#include "ui/view/Overlay.h"

#include "ui/style/MathText.h"
#include "ui/style/Ticks.h"
#include "ui/view/Legends.h"
#include "ui/view/Markers.h"
#include "ui/view/Relief.h"

#include <QCoreApplication>
#include <QPainter>
#include <QPainterPath>

namespace d2t4 {

namespace {

QPolygonF domainOnScreen(const Drawing& drawing, const Pane& pane) {
    QPolygonF polygon;
    for (const Vec2 corner : outlineOf(drawing.picture->mesh.domain()))
        polygon << drawing.stage.toScreen(pane, corner);
    return polygon;
}

/// The part of the line through `point` along `heading` that lies in a convex, anticlockwise
/// polygon.
Interval chord(Vec2 point, Vec2 heading, const std::vector<Vec2>& polygon, Interval within) {
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec2 side = polygon[(i + 1) % polygon.size()] - polygon[i];
        const Vec2 inwards{-side.y, side.x};
        const double depth = dot(point - polygon[i], inwards);
        const double rate = dot(heading, inwards);
        if (rate > 1e-12)
            within.low = std::max(within.low, -depth / rate);
        else if (rate < -1e-12)
            within.high = std::min(within.high, -depth / rate);
        else if (depth < 0)
            return {};
    }
    return within;
}

/// As three families of long lines. They fade out as the triangles shrink.
void paintEdges(QPainter& painter, const Drawing& drawing, const Pane& pane) {
    const Mesh& mesh = drawing.picture->mesh;
    const Stage& stage = drawing.stage;
    const double strength = drawing.edgeStrength();
    if (strength <= 0)
        return;
    const Box box = stage.visible();
    const std::vector<Vec2> window{
        box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
    const std::vector<Vec2> outline = outlineOf(mesh.domain());
    const double spacing = mesh.columnWidth();
    const int reach = static_cast<int>(length(box.size()) / 2 / spacing) + 2;
    QList<QLineF> lines;
    for (int j = 1; j <= 3; ++j) {
        const Vec2 normal = direction(Side::Left, j);
        const Vec2 heading{-normal.y, normal.x};
        const int middle = qRound(dot(box.centre(), normal) / spacing);
        for (int i = middle - reach; i <= middle + reach; ++i) {
            const Vec2 point = i * spacing * normal;
            const Interval part =
                chord(point, heading, outline, chord(point, heading, window, {-9, 9}));
            if (part.width() > 0)
                lines << QLineF(stage.toScreen(pane, point + part.low * heading),
                                stage.toScreen(pane, point + part.high * heading));
        }
    }
    // A gentle beginning, so that no lines spring up where sampling gives way to triangles.
    const double opacity = 0.3 * std::min(std::sqrt(strength), 2 * strength);
    painter.setPen(QPen(withAlpha(QColor(0x20, 0x24, 0x2c), opacity), 0.7 * drawing.ink.weight));
    painter.drawLines(lines);
}

void paintContours(QPainter& painter, const Drawing& drawing, const Pane& pane, std::size_t layer) {
    for (const Contour& contour : drawing.reliefs[layer]->contours) {
        QPolygonF line;
        for (const Vec2 point : contour.points)
            line << drawing.stage.toScreen(pane, point);
        painter.setPen(contourPen(contour.level, drawing.colourings[layer], drawing.ink.weight));
        painter.drawPolyline(line);
    }
}

/// The |J| that is drawn as an arrow of full length.
double fullArrow(const Drawing& drawing) {
    const Picture& picture = *drawing.picture;
    double full = picture.arrowScale;
    if (drawing.view.range == RangeRule::Auto || picture.source() == Source::Difference) {
        full = 0;
        for (const Picture::Arrow& arrow : picture.arrows)
            full = std::max(full, length(arrow.j));
    }
    return full > 1e-300 ? roundedUp(full) : 1;
}

double fullArrowLength(const Drawing& drawing) {
    const double room = std::max(drawing.stage.arrowSpacing(),
                                 0.7 * drawing.picture->mesh.dx() * drawing.stage.scale());
    return std::min(1.3 * room, 5 * drawing.ink.lineHeight());
}

void paintArrows(QPainter& painter, const Drawing& drawing, const Pane& pane,
                 const Colouring& colouring) {
    const double full = fullArrow(drawing);
    const double longest = fullArrowLength(drawing);
    const auto& layer = drawing.picture->layers[drawing.layerOf(pane).value()];
    for (const Picture::Arrow& arrow : drawing.picture->arrows) {
        const double size = length(arrow.j) / full;
        if (size * longest < 1.5)
            continue;
        const bool onDark =
            qGray(drawing.colourOf(drawing.picture->valueAt(layer, arrow.at), colouring)) < 105;
        painter.setPen(QPen(onDark ? Qt::white : QColor(0x14, 0x17, 0x1c), drawing.ink.weight));
        const QPointF half =
            QPointF(arrow.j.x, -arrow.j.y) * (longest / 2 / full / std::max(1.0, size / 1.3));
        const QPointF at = drawing.stage.toScreen(pane, arrow.at);
        paintArrow(painter, at - half, at + half, 0.25 * longest);
    }
}

void paintArrowKey(QPainter& painter, const Drawing& drawing, const Pane& pane) {
    const QString text = (drawing.picture->source() == Source::Difference ? "|δJ| = " : "|J| = ") +
                         mathNumber(fullArrow(drawing), 2);
    const double longest = fullArrowLength(drawing);
    const QPointF tip(pane.title.right() - mathWidth(text, painter.font()) - 6,
                      pane.title.center().y());
    painter.setPen(QPen(drawing.ink.quiet, drawing.ink.weight));
    paintArrow(painter, tip - QPointF(longest, 0), tip, 0.25 * longest);
    drawMath(painter, pane.title, Qt::AlignRight, text);
}

QString readoutText(const Picture& picture, Field field, double value, bool isMean) {
    if (value == solid)
        return QCoreApplication::translate("d2t4::Overlay", "wall");
    const QString name =
        picture.source() == Source::Difference ? "δ" + symbolOf(field) : symbolOf(field);
    if (isMean)
        return QCoreApplication::translate("d2t4::Overlay", "%1 ≈ %2 (pair mean)")
            .arg(name, mathNumber(value, 2));
    return QString("%1 = %2").arg(name, mathNumber(value, 5));
}

} // namespace

void paintArrow(QPainter& painter, QPointF tail, QPointF tip, double largestHead) {
    const double size = QLineF(tail, tip).length();
    if (size <= 0)
        return;
    const QPointF back = (tail - tip) * std::min(0.45, largestHead / size);
    const QPointF aside = 0.5 * QPointF(-back.y(), back.x());
    const std::array lines{QLineF(tail, tip), QLineF(tip, tip + back + aside),
                           QLineF(tip, tip + back - aside)};
    painter.drawLines(lines.data(), lines.size());
}

QPolygonF outlineOnScreen(const Stage& stage, const Pane& pane, const Mesh& mesh, Cell cell) {
    QPolygonF polygon;
    for (const Vec2 corner : mesh.corners(cell))
        polygon << stage.toScreen(pane, corner);
    return polygon;
}

void paintOverlay(QPainter& painter, const Drawing& drawing) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(drawing.ink.font);
    for (const Pane& pane : drawing.stage.panes()) {
        const auto layer = drawing.layerOf(pane);
        if (!layer)
            continue;
        if (drawing.view.surface) {
            paintLegends(painter, drawing, pane, *layer);
            continue;
        }
        painter.save();
        painter.setClipRect(pane.picture.adjusted(-1, -1, 1, 1));
        paintEdges(painter, drawing, pane);
        if (drawing.view.contours)
            paintContours(painter, drawing, pane, *layer);
        paintArrows(painter, drawing, pane, drawing.colourings[*layer]);
        painter.setPen(QPen(drawing.ink.quiet, drawing.ink.weight));
        painter.drawPolygon(domainOnScreen(drawing, pane));
        painter.restore();
        paintInstruments(painter, drawing, pane);
        paintLegends(painter, drawing, pane, *layer);
        if (drawing.view.arrows && &pane == &drawing.stage.panes().back() &&
            pane.title.width() > 15 * drawing.ink.lineHeight())
            paintArrowKey(painter, drawing, pane);
    }
}

void paintHint(QPainter& painter, const Drawing& drawing, const QString& text) {
    const double line = drawing.ink.lineHeight();
    const QSizeF canvas = drawing.stage.canvas().size;
    const double width = mathWidth(text, drawing.ink.font) + line;
    const QRectF tag(canvas.width() - width, canvas.height() - 1.2 * line, width, 1.2 * line);
    painter.fillRect(tag, withAlpha(drawing.ink.paper, 0.85));
    painter.setPen(drawing.ink.quiet);
    drawMath(painter, tag, Qt::AlignCenter, text);
}

void paintReadout(QPainter& painter, const Drawing& drawing, QPointF pointer) {
    const Pane* pane = drawing.stage.paneAt(pointer);
    if (pane == nullptr || !drawing.layerOf(*pane))
        return;
    const Picture& picture = *drawing.picture;
    const Picture::Layer& layer = picture.layers[drawing.layerOf(*pane).value()];
    const Vec2 point = drawing.stage.toWorld(*pane, pointer);
    const auto own = picture.triangleValueAt(layer, point);
    const double value = own.value_or(picture.valueAt(layer, point));
    if (std::isnan(value))
        return;
    const Cell cell = picture.mesh.latticeCellAt(point);
    const Ink& ink = drawing.ink;
    painter.save();
    painter.setClipRect(pane->picture);
    painter.setPen(QPen(QColor(0x14, 0x17, 0x1c), 1.5 * ink.weight));
    if (!picture.isRaster)
        painter.drawPolygon(outlineOnScreen(drawing.stage, *pane, picture.mesh, cell));
    painter.restore();

    const Vec2 centre = picture.mesh.centre(cell);
    const int decimals = picture.mesh.nx() > 100 ? 4 : 3;
    const QString first = readoutText(picture, layer.field, value, !own);
    const QString second = QString("x = %1, y = %2")
                               .arg(centre.x, 0, 'f', decimals)
                               .arg(centre.y, 0, 'f', decimals)
                               .replace('-', u'−');
    const double line = ink.lineHeight();
    QRectF tag(pointer + QPointF(14, 16),
               QSizeF(std::max(mathWidth(first, ink.font), mathWidth(second, ink.font)) + line,
                      2.6 * line));
    const QSizeF canvas = drawing.stage.canvas().size;
    if (tag.right() > canvas.width())
        tag.moveRight(pointer.x() - 8);
    if (tag.bottom() > canvas.height())
        tag.moveBottom(pointer.y() - 8);
    painter.setPen(ink.rule);
    painter.setBrush(withAlpha(ink.paper, 0.94));
    painter.drawRoundedRect(tag, 4, 4);
    const QRectF row(tag.left() + line / 2, tag.top() + 0.25 * line, tag.width(), line);
    painter.setPen(ink.text);
    drawMath(painter, row, Qt::AlignLeft, first);
    painter.setPen(ink.quiet);
    drawMath(painter, row.translated(0, 1.1 * line), Qt::AlignLeft, second);
}

} // namespace d2t4
