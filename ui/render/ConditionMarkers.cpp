#include "ui/render/ConditionMarkers.h"

#include "core/base/Words.h"
#include "core/unstructured/UnstructuredGrid.h"
#include "ui/render/Markers.h"
#include "ui/render/Overlay.h"
#include "ui/style/MathText.h"

#include <QObject>
#include <QPainter>
#include <QPainterPath>

namespace d2t4 {

namespace {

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

QString labelOf(const WallRule& rule) {
    switch (rule.kind) {
    case WallKind::Reflecting: return QObject::tr("reflecting");
    case WallKind::Open: return QObject::tr("open");
    case WallKind::Fixed: break;
    }
    const auto value = parseNumber(rule.value);
    return value ? "ρ = " + mathNumber(*value) : QObject::tr("fixed");
}

/// The piece of a wall at a share of its length, cut off there.
Segment pieceAt(std::span<const Segment> lines, double share) {
    double left = 0;
    for (const Segment& line : lines)
        left += share * length(line.to - line.from);
    for (const Segment& line : lines) {
        const Vec2 along = line.to - line.from;
        if (left <= length(along))
            return {line.from + left / length(along) * along,
                    line.from + (1 + left / length(along)) * along};
        left -= length(along);
    }
    return lines.back();
}

QRectF tagOfWidth(double width, const PlotStyle& plotStyle) {
    return {0, 0, width + 0.6 * plotStyle.lineHeight(), 1.15 * plotStyle.lineHeight()};
}

/// Moves a tag to just inside the start of a piece of wall.
void placeBeside(QRectF& tag, const RenderState& state, const Pane& pane, const Segment& piece) {
    const QLineF line(state.layout.toScreen(pane, piece.from),
                      state.layout.toScreen(pane, piece.to));
    const QLineF inwards = line.normalVector().unitVector();
    const double reach =
        (std::abs(inwards.dx()) * tag.width() + std::abs(inwards.dy()) * tag.height()) / 2 + 4;
    tag.moveCenter(line.p1() + reach * QPointF(inwards.dx(), inwards.dy()));
    if (const QRectF& room = pane.domainRect; room.adjusted(-2, -2, 2, 2).contains(line.p1()) &&
                                              room.width() > tag.width() &&
                                              room.height() > tag.height())
        tag.moveTo(std::clamp(tag.left(), room.left(), room.right() - tag.width()),
                   std::clamp(tag.top(), room.top(), room.bottom() - tag.height()));
}

void paintTagBehind(QPainter& painter, const PlotStyle& plotStyle, const QRectF& tag) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(plotStyle.background, 0.85));
    painter.drawRoundedRect(tag, 4, 4);
    painter.setPen(plotStyle.text);
}

void paintMathTag(QPainter& painter, const PlotStyle& plotStyle, const QRectF& tag,
                  const QString& text) {
    paintTagBehind(painter, plotStyle, tag);
    drawMath(painter, tag, Qt::AlignCenter, text);
}

/// The domain's walls that have one rule share a tag, beside the longest of them in view.
void paintWallMarks(QPainter& painter, const RenderState& state, const Pane& pane) {
    using WallMark = ConditionsSnapshot::WallMark;
    const PlotStyle& plotStyle = state.plotStyle;
    const std::vector<WallMark>& marks = state.snapshot->conditions.walls;
    // Off the middle, where a profile or a source is likely to be.
    const auto placeOn = [](const WallMark& mark) { return pieceAt(mark.lines, 0.22); };
    std::vector<std::vector<const WallMark*>> groups;
    for (const WallMark& mark : marks) {
        painter.strokePath(pathOnScreen(state.layout, pane, mark.lines),
                           QPen(plotStyle.text, 3.5 * plotStyle.lineWidth,
                                mark.rule.kind == WallKind::Open ? Qt::DotLine : Qt::SolidLine,
                                Qt::FlatCap));
        const auto group = std::ranges::find_if(groups, [&mark](const auto& each) {
            return !mark.lines.empty() && !each[0]->lines.empty() && each[0]->rule == mark.rule;
        });
        (group != groups.end() ? *group : groups.emplace_back()).push_back(&mark);
    }
    const auto prominence = [&](const WallMark* mark) {
        const QPointF at = state.layout.toScreen(pane, placeOn(*mark).from);
        return std::pair(pane.domainRect.adjusted(-2, -2, 2, 2).contains(at),
                         std::round(pathOnScreen(state.layout, pane, mark->lines).length()));
    };
    for (const std::vector<const WallMark*>& group : groups) {
        const WallMark& first = *group.front();
        const QString text =
            group.size() == 1
                ? labelOf(first.rule)
                : QObject::tr("%1 on %2 walls").arg(labelOf(first.rule)).arg(group.size());
        QRectF tag = tagOfWidth(mathWidth(text, plotStyle.font), plotStyle);
        if (first.lines.empty())
            tag.moveCenter(state.layout.toScreen(pane, first.at));
        else
            placeBeside(tag, state, pane, placeOn(*std::ranges::max(group, {}, prominence)));
        paintMathTag(painter, plotStyle, tag, text);
    }
}

/// A name that would cover another is left out.
void paintWallNames(QPainter& painter, const RenderState& state, const Pane& pane) {
    const QFontMetricsF metrics(state.plotStyle.font);
    QList<QRectF> taken;
    for (const DomainWall& wall : state.snapshot->grid->walls()) {
        if (wall.runsInside)
            painter.strokePath(pathOnScreen(state.layout, pane, wall.lines),
                               QPen(inkColour, state.plotStyle.lineWidth, Qt::DashLine));
        const QString name =
            metrics.elidedText(toQt(wall.name), Qt::ElideRight, 10 * metrics.height());
        for (const double share :
             wall.lines.empty() ? std::vector<double>() : std::vector{0.6, 0.85, 0.4}) {
            QRectF tag = tagOfWidth(metrics.horizontalAdvance(name), state.plotStyle);
            placeBeside(tag, state, pane, pieceAt(wall.lines, share));
            if (std::ranges::any_of(taken,
                                    [&](const QRectF& other) { return other.intersects(tag); }))
                continue;
            taken << tag;
            paintTagBehind(painter, state.plotStyle, tag);
            painter.drawText(tag, Qt::AlignCenter, name);
            break;
        }
    }
}

void paintWorstCell(QPainter& painter, const RenderState& state, const Pane& pane,
                    const UnstructuredGrid& grid) {
    const PlotStyle& plotStyle = state.plotStyle;
    const QPointF at = state.layout.toScreen(pane, grid.meshReport().worst);
    if (!pane.domainRect.contains(at))
        return;
    QPainterPath ring;
    ring.addEllipse(at, 0.9 * plotStyle.lineHeight(), 0.9 * plotStyle.lineHeight());
    strokeWithRim(painter, state, pane, ring);
    const QString text = QObject::tr("worst cell: Δt = %1").arg(mathNumber(state.snapshot->dt, 3));
    QRectF tag = tagOfWidth(mathWidth(text, plotStyle.font), plotStyle);
    const double side = at.x() < pane.domainRect.center().x() ? 1 : -1;
    tag.moveCenter({at.x() + side * (tag.width() / 2 + 1.2 * plotStyle.lineHeight()), at.y()});
    paintMathTag(painter, plotStyle, tag, text);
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
    paintWallMarks(painter, state, pane);
    if (const UnstructuredGrid* grid = asUnstructured(*state.snapshot->grid)) {
        if (pane.field == Field::TimeStep &&
            grid->meshReport().dx < 0.995 * grid->meshReport().medianDx) {
            painter.setClipRect(pane.cell);
            paintWorstCell(painter, state, pane, *grid);
        } else if (state.view.panel == Panel::Mesh) {
            paintWallNames(painter, state, pane);
        }
    }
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
