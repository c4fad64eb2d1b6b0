#include "ui/render/Markers.h"

#include "ui/render/ConditionMarkers.h"
#include "ui/render/LatticeOverlays.h"

#include <QPainter>
#include <QPainterPath>

namespace d2t4 {

namespace {

double probeRadius(const PlotStyle& plotStyle) {
    return 0.58 * plotStyle.lineHeight();
}

void paintProbe(QPainter& painter, const RenderState& state, QPointF at, int index) {
    const PlotStyle& plotStyle = state.plotStyle;
    const double radius = probeRadius(plotStyle);
    painter.setPen(QPen(plotStyle.background, 1.5 * plotStyle.lineWidth));
    painter.setBrush(plotStyle.curve(colourOfProbe(index, !state.snapshot->runName.isEmpty())));
    painter.drawEllipse(at, radius, radius);
    painter.drawText(QRectF(at, QSizeF(0, 0)), Qt::AlignCenter | Qt::TextDontClip,
                     QString::number(index + 1));
}

} // namespace

void strokeWithRim(QPainter& painter, const RenderState& state, const Pane& pane,
                   const QPainterPath& path) {
    const double weight = state.plotStyle.lineWidth;
    painter.save();
    painter.setClipRect(pane.area);
    painter.strokePath(path,
                       QPen(withAlpha(Qt::white, 0.85), 3.6 * weight, Qt::SolidLine, Qt::RoundCap));
    painter.strokePath(path, QPen(inkColour, 1.4 * weight, Qt::SolidLine, Qt::RoundCap));
    painter.restore();
}

void paintMarkers(QPainter& painter, const RenderState& state, const Pane& pane) {
    paintLattice(painter, state, pane);
    paintSourcesAndWalls(painter, state, pane);
    const Instruments& instruments = state.snapshot->instruments;
    if (instruments.profile)
        paintProfileLine(painter, state, pane, *instruments.profile);
    painter.save();
    QFont bold = state.plotStyle.font;
    bold.setBold(true);
    painter.setFont(bold);
    for (int i = 0; i < std::ssize(instruments.probes); ++i)
        if (const QPointF at = state.layout.toScreen(pane, instruments.probes[i]);
            pane.area.contains(at))
            paintProbe(painter, state, at, i);
    painter.restore();
}

void paintProfileLine(QPainter& painter, const RenderState& state, const Pane& pane,
                      const Segment& line) {
    const QPointF from = state.layout.toScreen(pane, line.from);
    const QPointF to = state.layout.toScreen(pane, line.to);
    if (from == to)
        return;
    // A bar marks where distance is measured from, and an arrow the way it grows.
    const QPointF back =
        (from - to) * (0.6 * state.plotStyle.lineHeight() / QLineF(from, to).length());
    const QPointF aside = 0.5 * QPointF(-back.y(), back.x());
    QPainterPath path;
    path.addPolygon(QPolygonF{from - aside, from + aside});
    path.addPolygon(QPolygonF{from, to});
    path.addPolygon(QPolygonF{to + back - aside, to, to + back + aside});
    strokeWithRim(painter, state, pane, path);
}

void paintToolRadius(QPainter& painter, const RenderState& state, const Pane& pane, Vec2 centre,
                     double radius) {
    const double pixels = radius * state.layout.scale();
    QPainterPath path;
    path.addEllipse(state.layout.toScreen(pane, centre), pixels, pixels);
    strokeWithRim(painter, state, pane, path);
}

std::optional<Vec2> probeUnder(const RenderState& state, Vec2 point) {
    std::optional<Vec2> nearest;
    double least = (probeRadius(state.plotStyle) + 1) / state.layout.scale();
    for (const Vec2 probe : state.snapshot->instruments.probes)
        if (const double distance = length(probe - point); distance < least) {
            least = distance;
            nearest = probe;
        }
    return nearest;
}

} // namespace d2t4
