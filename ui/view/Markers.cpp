#include "ui/view/Markers.h"

#include "ui/view/LatticeOverlays.h"

#include <QPainter>
#include <QPainterPath>

namespace d2t4 {

namespace {

double probeRadius(const Ink& ink) {
    return 0.58 * ink.lineHeight();
}

/// Dark on a light rim, so that it shows on any colour.
void strokeWithRim(QPainter& painter, const Drawing& drawing, const Pane& pane,
                   const QPainterPath& path) {
    const double weight = drawing.ink.weight;
    painter.save();
    painter.setClipRect(pane.area);
    painter.strokePath(path,
                       QPen(withAlpha(Qt::white, 0.85), 3.6 * weight, Qt::SolidLine, Qt::RoundCap));
    painter.strokePath(path,
                       QPen(QColor(0x14, 0x17, 0x1c), 1.4 * weight, Qt::SolidLine, Qt::RoundCap));
    painter.restore();
}

void paintProbe(QPainter& painter, const Ink& ink, QPointF at, int index) {
    const double radius = probeRadius(ink);
    painter.setPen(QPen(ink.paper, 1.5 * ink.weight));
    painter.setBrush(ink.curve(index));
    painter.drawEllipse(at, radius, radius);
    painter.drawText(QRectF(at, QSizeF(0, 0)), Qt::AlignCenter | Qt::TextDontClip,
                     QString::number(index + 1));
}

} // namespace

void paintInstruments(QPainter& painter, const Drawing& drawing, const Pane& pane) {
    paintLattice(painter, drawing, pane);
    const Instruments& instruments = drawing.picture->instruments;
    if (instruments.profile)
        paintProfileLine(painter, drawing, pane, *instruments.profile);
    painter.save();
    QFont bold = drawing.ink.font;
    bold.setBold(true);
    painter.setFont(bold);
    for (int i = 0; i < std::ssize(instruments.probes); ++i)
        if (const QPointF at = drawing.stage.toScreen(pane, instruments.probes[i]);
            pane.area.contains(at))
            paintProbe(painter, drawing.ink, at, i);
    painter.restore();
}

void paintProfileLine(QPainter& painter, const Drawing& drawing, const Pane& pane,
                      const Segment& line) {
    const QPointF from = drawing.stage.toScreen(pane, line.from);
    const QPointF to = drawing.stage.toScreen(pane, line.to);
    if (from == to)
        return;
    // A bar marks where distance is measured from, and an arrow the way it grows.
    const QPointF back = (from - to) * (0.6 * drawing.ink.lineHeight() / QLineF(from, to).length());
    const QPointF aside = 0.5 * QPointF(-back.y(), back.x());
    QPainterPath path;
    path.addPolygon(QPolygonF{from - aside, from + aside});
    path.addPolygon(QPolygonF{from, to});
    path.addPolygon(QPolygonF{to + back - aside, to, to + back + aside});
    strokeWithRim(painter, drawing, pane, path);
}

void paintReach(QPainter& painter, const Drawing& drawing, const Pane& pane, Vec2 centre,
                double radius) {
    const double pixels = radius * drawing.stage.scale();
    QPainterPath path;
    path.addEllipse(drawing.stage.toScreen(pane, centre), pixels, pixels);
    strokeWithRim(painter, drawing, pane, path);
}

std::optional<Vec2> probeUnder(const Drawing& drawing, Vec2 point) {
    std::optional<Vec2> nearest;
    double least = (probeRadius(drawing.ink) + 1) / drawing.stage.scale();
    for (const Vec2 probe : drawing.picture->instruments.probes)
        if (const double distance = length(probe - point); distance < least) {
            least = distance;
            nearest = probe;
        }
    return nearest;
}

} // namespace d2t4
