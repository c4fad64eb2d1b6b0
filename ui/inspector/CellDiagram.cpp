#include "ui/inspector/CellDiagram.h"

#include "core/meshing/Polygon.h"
#include "ui/inspector/Worksheet.h"
#include "ui/render/PopulationPainter.h"
#include "ui/style/MathText.h"
#include "ui/style/Theme.h"

#include <QPainter>

namespace d2t4 {
namespace {

/// In units of Δx. The far parts of the neighbours are cut off, to leave the cell large.
constexpr double diagramHeight = 2.4;

class DiagramPainter {
public:
    DiagramPainter(QPainter& painter, const QWidget& widget, const CellInspection& inspection)
        : painter_(painter), seen_(inspection), plotStyle_(PlotStyle::of(widget)),
          isTriangle_(inspection.lattice == Lattice::Triangles && !inspection.isMeshed()),
          dx_(std::min<double>(widget.height(), widget.width() / cellDiagramAspect) /
              diagramHeight),
          centre_(QRectF(widget.rect()).center() - (isTriangle_ ? 0.45 : 0) * dx_ * towards(1)) {
        plotStyle_.font.setPixelSize(std::max(7, qRound((isTriangle_ ? 0.14 : 0.125) * dx_)));
        painter.setFont(plotStyle_.font);
        if (!seen_.isMeshed())
            return;
        const DrawnCell cell(seen_.outlines.front());
        double furthest = 0;
        for (const Vec2 corner : seen_.outlines.front())
            furthest = std::max(furthest, length(corner - cell.middle));
        middle_ = cell.middle;
        perLength_ = std::min(1 / cell.size, 0.95 / furthest);
        populationScale_ = perLength_ * cell.size;
    }

    void paint(PhasePosition phasePosition) const {
        for (int j = 1; j <= seen_.edgeCount(); ++j)
            seen_.edges[j].neighbour ? neighbour(j) : wall(j);
        painter_.setPen(
            QPen(plotStyle_.text, 0.018 * dx_, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter_.setBrush(plotStyle_.background);
        painter_.drawPolygon(polygon(0));
        if (seen_.isMeshed())
            write(place(offsetOf(seen_.centre)), 0, "×", plotStyle_.mutedText);

        PopulationPainter style{
            painter_,
            {plotStyle_.curve(0), plotStyle_.curve(1), plotStyle_.curve(2), plotStyle_.background},
            {},
            populationScale_ * dx_};
        style.full.include(seen_);
        if (phasePosition.phase == Phase::Relaxation) {
            // A ghost of the moments as they were.
            painter_.setOpacity(0.25);
            style.paint(seen_, centre_, {Phase::Moments});
            painter_.setOpacity(1);
        }
        style.paint(seen_, centre_, phasePosition);
        labels(phasePosition, style.colours);
    }

private:
    QPointF towards(int j) const { return onScreen(seen_.edges[j].direction); }
    QPointF place(QPointF offset) const { return centre_ + dx_ * offset; }

    /// Half the length of edge j, in units of Δx.
    double halfSide(int j) const {
        if (!seen_.isMeshed())
            return std::tan(pi / seen_.edgeCount()) / 2;
        const Segment edge = sideOf(seen_.outlines.front(), j - 1);
        return perLength_ * length(edge.to - edge.from) / 2;
    }

    /// On a meshed domain, where a point of it is in the diagram.
    QPointF offsetOf(Vec2 point) const { return onScreen(perLength_ * (point - middle_)); }
    /// The middle of edge j.
    QPointF edgeMiddle(int j) const {
        if (!seen_.isMeshed())
            return towards(j) / 2;
        const Segment edge = sideOf(seen_.outlines.front(), j - 1);
        return (offsetOf(edge.from) + offsetOf(edge.to)) / 2;
    }

    /// The neighbour across an edge; for 0, the cell itself.
    QPolygonF polygon(int edge) const {
        QPolygonF corners;
        if (seen_.isMeshed()) {
            for (const Vec2 corner : seen_.outlines[edge])
                corners << place(offsetOf(corner));
            return corners;
        }
        const QPointF middle = towards(edge);
        const double sense = edge == 0 ? 1 : -1; // A triangle's neighbours are turned round.
        for (int j = 1; j <= seen_.edgeCount(); ++j) {
            const QPointF out = sense * towards(j);
            corners << place(middle + out / 2 + halfSide(j) * QPointF(-out.y(), out.x()));
        }
        return corners;
    }

    /// Fades towards the cut.
    QBrush fading(const QColor& colour) const {
        QLinearGradient gradient(place({0, -diagramHeight / 2}), place({0, diagramHeight / 2}));
        gradient.setStops(
            {{0, withAlpha(colour, 0)}, {0.14, colour}, {0.86, colour}, {1, withAlpha(colour, 0)}});
        return gradient;
    }

    void neighbour(int j) const {
        painter_.setPen(QPen(fading(plotStyle_.gridLine), 0.012 * dx_));
        painter_.setBrush(fading(withAlpha(plotStyle_.gridLine, 0.25)));
        painter_.drawPolygon(polygon(j));
    }

    void wall(int j) const {
        const QPointF out = towards(j);
        const QPointF along(-out.y(), out.x());
        painter_.setPen(QPen(plotStyle_.mutedText, 0.014 * dx_));
        const int strokes = static_cast<int>(halfSide(j) / 0.12);
        for (int i = -strokes; i < strokes; ++i) {
            const QPointF foot = edgeMiddle(j) + 0.12 * i * along;
            painter_.drawLine(place(foot), place(foot + 0.12 * (out + along)));
        }
    }

    /// Beyond edge j, clear of the arrows that cross it; for j = 0, towards a corner.
    QPointF labelPlace(int j) const {
        if (seen_.isMeshed()) {
            // The resting population's goes beyond the corner that lies most to one side.
            const QPointF corner =
                offsetOf(std::ranges::max(seen_.outlines.front(), {}, [this](Vec2 each) {
                    return std::abs(each.y - middle_.y);
                }));
            const QPointF at =
                j == 0 ? corner + QPointF(0, std::copysign(0.15, corner.y()))
                       : edgeMiddle(j) + QPointF(0.62 * towards(j).x(), 0.42 * towards(j).y());
            return place({std::clamp(at.x(), -1.1, 1.1), std::clamp(at.y(), -1.05, 1.05)});
        }
        if (!isTriangle_ && j == 0)
            return place({-1.08, seen_.lattice == Lattice::Squares ? -0.9 : 0});
        if (!isTriangle_) {
            const QPointF way = towards(j);
            return place({way.x() == 0 ? 0 : std::copysign(way.y() == 0 ? 1.02 : 0.93, way.x()),
                          std::abs(way.y()) == 1 ? 0.98 * way.y() : 1.25 * way.y()});
        }
        if (j == 0)
            return place(-0.5 * towards(1));
        return place(j == 1 ? 1.3 * towards(1)
                            : QPointF(-0.54 * towards(1).x(), 1.1 * towards(j).y()));
    }

    void write(QPointF at, double row, const QString& text, const QColor& colour) const {
        painter_.setPen(colour);
        drawMath(painter_, {at + QPointF(0, row * plotStyle_.lineHeight()), QSizeF(0, 0)},
                 Qt::AlignCenter, text);
    }

    QString equation(const QString& name, double value) const {
        return name + " = " + formatValue(value, seen_);
    }

    /// The apex has room only for a number, so its name goes nearer the centre.
    void writeInside(const QString& name, double value, const QColor& colour) const {
        if (!isTriangle_) { // There is no room inside, so a line leads out between two arrows.
            const QLineF out(centre_, labelPlace(0));
            const bool level = seen_.lattice == Lattice::Hexagons;
            painter_.setPen(QPen(withAlpha(colour, 0.6), 0.008 * dx_));
            painter_.drawLine(out.pointAt(0.14 * dx_ / out.length()),
                              out.pointAt(level ? 0.54 : 0.86));
            const QString text = equation(name, value);
            QRectF behind(0, 0, mathWidth(text, plotStyle_.font) + 4, plotStyle_.lineHeight());
            behind.moveCenter(labelPlace(0));
            painter_.fillRect(behind, plotStyle_.background);
            write(labelPlace(0), 0, text, colour);
            return;
        }
        write(labelPlace(0), 0, formatValue(value, seen_), colour);
        write(labelPlace(0) + 0.1 * dx_ * towards(1), -1, name, colour);
    }

    QString beyond(int j) const {
        const CellInspection::Edge& edge = seen_.edges[j];
        if (!edge.neighbour)
            switch (edge.wall) {
            case WallKind::Fixed: return QObject::tr("fixed wall");
            case WallKind::Open: return QObject::tr("open wall");
            case WallKind::Reflecting: return QObject::tr("reflecting wall");
            }
        if (!isTriangle_)
            return {};
        return seen_.type == 0 ? QObject::tr("right ▷") : QObject::tr("left ◁");
    }

    void labels(PhasePosition phasePosition, const PopulationPainter::Colours& colours) const {
        const Phase phase = phasePosition.phase;
        const bool sent = phase >= Phase::Outgoing;
        const bool merged = phase == Phase::Moments || phase == Phase::Relaxation;
        const std::vector<double>& values = sent ? seen_.outgoing : seen_.incoming;
        const QString name = sent ? "f_%1" : "g_%1";
        const QColor colour = sent ? colours.outgoing : colours.incoming;
        if (!merged)
            writeInside(name.arg(0), values[0], colour);
        else if (phasePosition.progress == 1)
            nameMoments(phase, colours.moments);
        for (int j = 1; j <= seen_.edgeCount(); ++j) {
            const QPointF at = labelPlace(j);
            if (phase == Phase::Swap)
                write(at, 0.5, equation(QString("g_%1").arg(j), seen_.arriving[j]),
                      colours.incoming);
            else
                write(at, merged ? 0 : 0.5, beyond(j), plotStyle_.mutedText);
            if (!merged)
                write(at, phase != Phase::Swap && beyond(j).isEmpty() ? 0 : -0.5,
                      equation(name.arg(j), values[j]), colour);
        }
    }

    /// J's name goes beside its arrow, and ρ's on the other side of the disc.
    void nameMoments(Phase phase, const QColor& colour) const {
        const Vec2 j = phase == Phase::Moments ? seen_.moments.j : seen_.relaxed.j;
        const bool moving = length(j) > 1e-6 * std::abs(seen_.moments.rho);
        const QPointF way = moving ? onScreen((1 / length(j)) * j) : QPointF(0, -1);
        const QPointF aside(-way.y(), way.x());
        write(place(-0.28 * aside), 0, "ρ", colour);
        if (moving)
            write(place(0.25 * way + 0.2 * aside), 0, phase == Phase::Moments ? "J" : "J*", colour);
    }

    QPainter& painter_;
    const CellInspection& seen_;
    PlotStyle plotStyle_;
    bool isTriangle_;
    double dx_;
    QPointF centre_;
    // On a meshed domain the cell is drawn around this point, and scaled to fit.
    Vec2 middle_;
    double perLength_ = 1;
    double populationScale_ = 1;
};

} // namespace

void paintCellDiagram(QWidget& widget, const CellInspection& inspection,
                      PhasePosition phasePosition) {
    QPainter painter(&widget);
    painter.setRenderHint(QPainter::Antialiasing);
    DiagramPainter(painter, widget, inspection).paint(phasePosition);
}

} // namespace d2t4
