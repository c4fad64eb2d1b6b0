#include "ui/render/Overlay.h"

#include "core/conditions/CellMedia.h"
#include "ui/render/ConditionMarkers.h"
#include "ui/render/Markers.h"
#include "ui/render/PaneAnnotations.h"
#include "ui/render/SmoothedField.h"
#include "ui/style/MathText.h"

#include <QObject>
#include <QPainter>

namespace d2t4 {

namespace {

/// The cells' edges fade out as the cells shrink.
void paintEdges(QPainter& painter, const RenderState& state, const Pane& pane) {
    const ViewLayout& layout = state.layout;
    const double strength = state.edgeStrength();
    if (strength <= 0)
        return;
    QList<QLineF> lines;
    for (const Segment& edge : state.snapshot->grid->edgeLines(layout.visible()))
        lines << QLineF(layout.toScreen(pane, edge.from), layout.toScreen(pane, edge.to));
    // A gentle beginning, so that no lines spring up where sampling gives way to cells.
    const double opacity = 0.3 * std::min(std::sqrt(strength), 2 * strength);
    painter.setPen(
        QPen(withAlpha(QColor(0x20, 0x24, 0x2c), opacity), 0.7 * state.plotStyle.lineWidth));
    painter.drawLines(lines);
}

void paintContours(QPainter& painter, const RenderState& state, const Pane& pane,
                   std::size_t layer) {
    for (const Contour& contour : state.smoothedFields[layer]->contours) {
        painter.setPen(
            contourPen(contour.level, state.colourScales[layer], state.plotStyle.lineWidth));
        painter.drawPolyline(polygonOnScreen(state.layout, pane, contour.points));
    }
}

double fullArrowLength(const RenderState& state) {
    const double room =
        std::max(state.layout.arrowSpacing(), 0.7 * state.arrowPitch * state.layout.scale());
    return std::min(1.3 * room, 5 * state.plotStyle.lineHeight());
}

void paintArrows(QPainter& painter, const RenderState& state, const Pane& pane, std::size_t index) {
    const double full = state.fullArrow;
    const double longest = fullArrowLength(state);
    const auto& layer = state.snapshot->layers[index];
    const ColourScale& colourScale = state.colourScales[index];
    for (const FieldSnapshot::Arrow& arrow : state.snapshot->arrows) {
        const double size = length(arrow.j) / full;
        if (size * longest < 1.5)
            continue;
        const bool onDark =
            qGray(state.colourOf(state.snapshot->valueAt(layer, arrow.at), colourScale)) < 105;
        painter.setPen(QPen(onDark ? Qt::white : inkColour, state.plotStyle.lineWidth));
        const QPointF half =
            QPointF(arrow.j.x, -arrow.j.y) * (longest / 2 / full / std::max(1.0, size / 1.3));
        const QPointF at = state.layout.toScreen(pane, arrow.at);
        paintArrow(painter, at - half, at + half, 0.25 * longest);
    }
}

void paintArrowKey(QPainter& painter, const RenderState& state, const Pane& pane) {
    const QString text = (state.snapshot->source() == Source::Difference ? "|δJ| = " : "|J| = ") +
                         mathNumber(state.fullArrow, 2);
    const double longest = fullArrowLength(state);
    QRectF row = pane.title;
    if (state.layout.canvas().parts) // There the title reaches over the colour bar.
        row.setRight(pane.domainRect.right());
    const QPointF tip(row.right() - mathWidth(text, painter.font()) - 6, pane.title.center().y());
    painter.setPen(QPen(state.plotStyle.mutedText, state.plotStyle.lineWidth));
    paintArrow(painter, tip - QPointF(longest, 0), tip, 0.25 * longest);
    drawMath(painter, row, Qt::AlignRight, text);
}

QString readoutText(const FieldSnapshot& snapshot, Field field, double value, bool isMean) {
    if (value == solidMark)
        return QObject::tr("wall");
    const QString name =
        snapshot.source() == Source::Difference ? "δ" + symbolOf(field) : symbolOf(field);
    if (isMean)
        return QObject::tr("%1 ≈ %2 (pair mean)").arg(name, mathNumber(value, 2));
    return QString("%1 = %2").arg(name, mathNumber(value, 5));
}

/// To follow a cell's coordinates.
QString materialText(const FieldSnapshot& snapshot, CellId cell) {
    const auto& media = snapshot.conditions.media;
    const Material material = media ? media->block(cell.block).materialAt(cell.index) : Material();
    return material == Material()
               ? QString()
               : QString(", C = %1, K = %2")
                     .arg(mathNumber(material.capacity, 3), mathNumber(material.conductivity, 3));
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

QPolygonF polygonOnScreen(const ViewLayout& layout, const Pane& pane,
                          std::span<const Vec2> corners) {
    QPolygonF polygon;
    for (const Vec2 corner : corners)
        polygon << layout.toScreen(pane, corner);
    return polygon;
}

QPainterPath pathOnScreen(const ViewLayout& layout, const Pane& pane,
                          std::span<const Segment> lines) {
    QPainterPath path;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (i == 0 || lines[i].from != lines[i - 1].to)
            path.moveTo(layout.toScreen(pane, lines[i].from));
        path.lineTo(layout.toScreen(pane, lines[i].to));
    }
    return path;
}

void paintOverlay(QPainter& painter, const RenderState& state) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(state.plotStyle.font);
    for (const Pane& pane : state.layout.panes()) {
        const auto layer = state.layerOf(pane);
        if (!layer)
            continue;
        if (state.view.surface) {
            paintPaneAnnotations(painter, state, pane, *layer);
            continue;
        }
        painter.save();
        painter.setClipRect(pane.domainRect.adjusted(-1, -1, 1, 1));
        paintMedium(painter, state, pane);
        paintEdges(painter, state, pane);
        if (state.view.contours)
            paintContours(painter, state, pane, *layer);
        paintArrows(painter, state, pane, *layer);
        painter.setPen(QPen(state.plotStyle.mutedText, state.plotStyle.lineWidth));
        for (const std::vector<Vec2>& border : state.snapshot->grid->borders())
            painter.drawPolygon(polygonOnScreen(state.layout, pane, border));
        painter.restore();
        paintMarkers(painter, state, pane);
        paintPaneAnnotations(painter, state, pane, *layer);
        const double taken = mathWidth(state.snapshot->runName, state.plotStyle.font);
        if (state.view.arrows && &pane == &state.layout.panes().back() &&
            (state.layout.canvas().parts ? pane.domainRect : pane.title).width() >
                1.1 * taken + 15 * state.plotStyle.lineHeight())
            paintArrowKey(painter, state, pane);
    }
    for (const RenderState& second : state.second)
        paintOverlay(painter, second);
}

void paintHint(QPainter& painter, const RenderState& state, const QString& text) {
    const double line = state.plotStyle.lineHeight();
    const QSizeF canvas = state.layout.canvas().size;
    const double width = mathWidth(text, state.plotStyle.font) + line;
    const QRectF tag(canvas.width() - width, canvas.height() - 1.2 * line, width, 1.2 * line);
    painter.fillRect(tag, withAlpha(state.plotStyle.background, 0.85));
    painter.setPen(state.plotStyle.mutedText);
    drawMath(painter, tag, Qt::AlignCenter, text);
}

void paintReadout(QPainter& painter, const RenderState& state, QPointF pointer) {
    const Pane* pane = state.layout.paneAt(pointer);
    if (pane == nullptr || !state.layerOf(*pane))
        return;
    const FieldSnapshot& snapshot = *state.snapshot;
    const FieldSnapshot::Layer& layer = snapshot.layers[state.layerOf(*pane).value()];
    const Vec2 point = state.layout.toWorld(*pane, pointer);
    const auto own = snapshot.cellValueAt(layer, point);
    const double value = own.value_or(snapshot.valueAt(layer, point));
    const auto cell = snapshot.grid->placedAt(point);
    if (std::isnan(value) || !cell)
        return;
    const PlotStyle& plotStyle = state.plotStyle;
    painter.save();
    painter.setClipRect(pane->domainRect);
    painter.setPen(QPen(inkColour, 1.5 * plotStyle.lineWidth));
    if (!snapshot.isRaster)
        painter.drawPolygon(polygonOnScreen(state.layout, *pane, snapshot.grid->outline(*cell)));
    painter.restore();

    const Vec2 centre = snapshot.grid->centre(*cell);
    const int decimals = decimalsFor(snapshot.cellSide);
    const QString first =
        readoutText(snapshot, layer.field, value, !own && snapshot.blendToMeans > 0);
    const QString second = QString("x = %1, y = %2")
                               .arg(centre.x, 0, 'f', decimals)
                               .arg(centre.y, 0, 'f', decimals)
                               .replace('-', u'−') +
                           materialText(snapshot, cell->id());
    const double line = plotStyle.lineHeight();
    QRectF tag(
        pointer + QPointF(14, 16),
        QSizeF(std::max(mathWidth(first, plotStyle.font), mathWidth(second, plotStyle.font)) + line,
               2.6 * line));
    const QSizeF canvas = state.layout.canvas().size;
    if (tag.right() > canvas.width())
        tag.moveRight(pointer.x() - 8);
    if (tag.bottom() > canvas.height())
        tag.moveBottom(pointer.y() - 8);
    painter.setPen(plotStyle.gridLine);
    painter.setBrush(withAlpha(plotStyle.background, 0.94));
    painter.drawRoundedRect(tag, 4, 4);
    const QRectF row(tag.left() + line / 2, tag.top() + 0.25 * line, tag.width(), line);
    painter.setPen(plotStyle.text);
    drawMath(painter, row, Qt::AlignLeft, first);
    painter.setPen(plotStyle.mutedText);
    drawMath(painter, row.translated(0, 1.1 * line), Qt::AlignLeft, second);
}

} // namespace d2t4
