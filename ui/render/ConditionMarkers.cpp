#include "ui/render/ConditionMarkers.h"

#include "core/base/Words.h"
#include "ui/render/Markers.h"
#include "ui/style/MathText.h"

#include <QCoreApplication>
#include <QPainter>
#include <QPainterPath>

namespace d2t4 {

namespace {

class ConditionMarkers {
    Q_DECLARE_TR_FUNCTIONS(d2t4::ConditionMarkers)
};

QRectF boxOnScreen(const ViewLayout& layout, const Pane& pane, const Box& box) {
    return {layout.toScreen(pane, {box.low.x, box.high.y}),
            layout.toScreen(pane, {box.high.x, box.low.y})};
}

void paintOpenBorders(QPainter& painter, const RenderState& state, const Pane& pane) {
    const CellGrid& grid = *state.snapshot->grid;
    const double thickness = state.snapshot->conditions.borderThickness;
    const Vec2 inset{grid.periodicInX() ? thickness : 0, thickness};
    const QRectF inner =
        boxOnScreen(state.layout, pane, {grid.bounds().low + inset, grid.bounds().high - inset});
    QPainterPath layer;
    layer.addRect(boxOnScreen(state.layout, pane, grid.bounds()));
    layer.addRect(inner);
    painter.fillPath(layer, QColor(128, 132, 140, 36));
    painter.setPen(QPen(QColor(128, 132, 140, 190), state.plotStyle.lineWidth, Qt::DashLine));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(inner);
}

QString labelOf(const WallCondition& rule) {
    switch (rule.kind) {
    case WallKind::Reflecting: return ConditionMarkers::tr("reflecting");
    case WallKind::Open: return ConditionMarkers::tr("open");
    case WallKind::Fixed: break;
    }
    const auto value = parseNumber(rule.value);
    return value ? "ρ = " + mathNumber(*value) : ConditionMarkers::tr("fixed");
}

void paintWallMark(QPainter& painter, const RenderState& state, const Pane& pane,
                   const ConditionsSnapshot::WallMark& mark) {
    const PlotStyle& plotStyle = state.plotStyle;
    if (mark.line && conservesMass(mark.rule.kind))
        return;
    const QString text = labelOf(mark.rule);
    QRectF tag(0, 0, mathWidth(text, plotStyle.font) + 0.6 * plotStyle.lineHeight(),
               1.15 * plotStyle.lineHeight());
    QPointF centre = state.layout.toScreen(pane, mark.at);
    if (mark.line) {
        const QLineF line(state.layout.toScreen(pane, mark.line->from),
                          state.layout.toScreen(pane, mark.line->to));
        painter.setPen(QPen(plotStyle.text, 3.5 * plotStyle.lineWidth,
                            mark.rule.kind == WallKind::Open ? Qt::DotLine : Qt::SolidLine,
                            Qt::FlatCap));
        painter.drawLine(line);
        const QLineF inwards = line.normalVector().unitVector();
        const double reach =
            (std::abs(inwards.dx()) * tag.width() + std::abs(inwards.dy()) * tag.height()) / 2 + 4;
        // Off the middle, where a profile or a source is likely to be.
        centre = line.pointAt(0.22) + reach * QPointF(inwards.dx(), inwards.dy());
    }
    tag.moveCenter(centre);
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(plotStyle.background, 0.85));
    painter.drawRoundedRect(tag, 4, 4);
    painter.setPen(plotStyle.text);
    drawMath(painter, tag, Qt::AlignCenter, text);
}

} // namespace

void paintMedium(QPainter& painter, const RenderState& state, const Pane& pane) {
    const ConditionsSnapshot& conditions = state.snapshot->conditions;
    painter.save();
    if (!conditions.mediumPattern.isNull())
        painter.drawImage(boxOnScreen(state.layout, pane, state.snapshot->request.region),
                          conditions.mediumPattern);
    if (conditions.borderThickness > 0)
        paintOpenBorders(painter, state, pane);
    painter.restore();
}

void paintSourcesAndWalls(QPainter& painter, const RenderState& state, const Pane& pane) {
    painter.save();
    painter.setClipRect(pane.domainRect.adjusted(-2, -2, 2, 2));
    for (const ConditionsSnapshot::WallMark& mark : state.snapshot->conditions.walls)
        paintWallMark(painter, state, pane, mark);
    painter.restore();
    for (const PlacedSource& source : state.snapshot->conditions.sources.list())
        paintSource(painter, state, pane, source, false);
}

void paintSource(QPainter& painter, const RenderState& state, const Pane& pane,
                 const PlacedSource& source, bool selected) {
    const double radius = (selected ? 0.55 : 0.25) * state.plotStyle.lineHeight();
    const QPointF from = state.layout.toScreen(pane, source.line().from);
    const QPointF to = state.layout.toScreen(pane, source.line().to);
    QPainterPath path;
    path.addEllipse(from, radius, radius);
    if (const double span = QLineF(from, to).length(); span > 2 * radius) {
        path.addEllipse(to, radius, radius);
        path.addPolygon(
            QPolygonF{from + (to - from) * (radius / span), to - (to - from) * (radius / span)});
    }
    strokeWithRim(painter, state, pane, path);
}

const PlacedSource* sourceUnder(const RenderState& state, Vec2 point) {
    const PlacedSource* nearest = nullptr;
    double least = 0.6 * state.plotStyle.lineHeight() / state.layout.scale();
    for (const PlacedSource& source : state.snapshot->conditions.sources.list())
        if (const double distance = distanceTo(source.line(), point); distance <= least) {
            least = distance;
            nearest = &source;
        }
    return nearest;
}

} // namespace d2t4
