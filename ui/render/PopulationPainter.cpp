#include "ui/render/PopulationPainter.h"

#include "core/meshing/Polygon.h"
#include "ui/render/RenderState.h"

#include <QPainter>

#include <algorithm>

namespace d2t4 {
namespace {

// Lengths are in units of Δx, so an edge lies at 1/2.
constexpr double restDistance = 0.31;
constexpr double markerLength = 0.32;

double eased(double t) {
    t = std::clamp(t, 0.0, 1.0);
    return t * t * (3 - 2 * t);
}

QColor blended(const QColor& from, const QColor& to, double t) {
    const auto mix = [t](int a, int b) { return qRound(a + t * (b - a)); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

double shareOf(double value, double full) {
    return full > 1e-300 && std::isfinite(value / full) ? std::clamp(value / full, -1.0, 1.0) : 0;
}

/// One cell's part in the animation.
struct PopulationAnimation {
    const PopulationPainter& style;
    const CellInspection& inspection;
    QPointF centre;

    /// To the middle of edge j, and as far again.
    QPointF towards(int j) const {
        if (!inspection.isMeshed())
            return onScreen(inspection.edges[j].direction);
        const DrawnCell cell(inspection.outlines.front());
        const Segment edge = sideOf(inspection.outlines.front(), j - 1);
        return onScreen((1 / cell.size) * ((edge.from - cell.middle) + (edge.to - cell.middle)));
    }

    void setPlotStyle(const QColor& colour, double value) const {
        const double width = std::clamp(0.017 * style.dx, 0.9, 2.5);
        const bool hollow = value < 0;
        style.painter.setPen(QPen(hollow ? colour : style.colours.background,
                                  hollow ? width : 0.6 * width, Qt::SolidLine, Qt::RoundCap,
                                  Qt::RoundJoin));
        style.painter.setBrush(hollow ? style.colours.background : colour);
    }

    void arrow(QPointF middle, QPointF along, double breadth) const {
        const double size = std::hypot(along.x(), along.y());
        if (size * style.dx < 1)
            return;
        const QPointF way = along / size;
        const QPointF aside(-way.y(), way.x());
        const QPointF tip = middle + along / 2;
        const QPointF tail = middle - along / 2;
        const double shrink = std::min(1.0, size / markerLength);
        const QPointF neck = tip - 0.14 * shrink * way;
        const QPointF shaft = shrink * breadth / 2 * aside;
        const QPointF barb = shaft + 0.05 * shrink * aside;
        QPolygonF outline{tail + shaft, neck + shaft, neck + barb, tip,
                          neck - barb,  neck - shaft, tail - shaft};
        for (QPointF& point : outline)
            point = centre + style.dx * point;
        style.painter.drawPolygon(outline);
    }

    /// `way` is shorter than 1 while the arrow grows or turns.
    void paintMarker(QPointF middle, QPointF way, double value, const QColor& colour) const {
        setPlotStyle(colour, value);
        arrow(middle, markerLength * way,
              0.025 + 0.115 * std::abs(shareOf(value, style.full.population)));
    }

    void disc(double value, double largest, double grown, const QColor& colour) const {
        const double radius =
            grown * style.dx *
            (0.025 + 0.09 * std::sqrt(largest) *
                         std::sqrt(std::abs(shareOf(value, largest * style.full.population))));
        setPlotStyle(colour, value);
        if (radius > 0.5)
            style.painter.drawEllipse(centre, radius, radius);
    }

    /// At `spread` 0 the populations have merged in the centre.
    void populations(const std::vector<double>& values, double sense, double spread,
                     const QColor& colour) const {
        for (int j = 1; j <= inspection.edgeCount(); ++j)
            paintMarker(spread * restDistance * towards(j), spread * sense * towards(j), values[j],
                        colour);
        disc(values[0], 1, spread, colour);
    }

    void moments(Vec2 momentum, double grown) const {
        const QPointF reach = 0.5 * grown *
                              onScreen({shareOf(momentum.x, style.full.momentum),
                                        shareOf(momentum.y, style.full.momentum)});
        const double size = std::hypot(reach.x(), reach.y());
        setPlotStyle(style.colours.moments, 1);
        // It starts under the disc, so that a small momentum still shows.
        if (size > 1e-6) {
            const QPointF whole = reach * (0.75 + 0.17 * grown * std::min(1.0, 20 * size) / size);
            arrow(whole / 2, whole, 0.04);
        }
        disc(inspection.moments.rho, 2, grown, style.colours.moments);
    }

    void crossEdge(int j, double t, double arrived) const {
        const QPointF way = towards(j);
        const QPointF aside = 0.13 * std::sin(pi * t) * QPointF(-way.y(), way.x());
        const QColor colour =
            blended(style.colours.outgoing, style.colours.incoming, eased(4 * t - 1.5));
        const double travelled = t * (1 - 2 * restDistance);
        paintMarker((restDistance + travelled) * way + aside, way, inspection.outgoing[j], colour);
        paintMarker((1 - restDistance - travelled) * way - aside, -arrived * way,
                    inspection.arriving[j], colour);
    }

    void bounce(int j, double t) const {
        const QPointF way = towards(j);
        paintMarker((restDistance + (0.5 - restDistance) * std::sin(pi * t)) * way,
                    std::cos(pi * t) * way,
                    t < 0.5 ? inspection.outgoing[j] : inspection.arriving[j],
                    t < 0.5 ? style.colours.outgoing : style.colours.incoming);
    }

    void stream(double progress) const {
        // The neighbours' populations appear first, in case those cells are not drawn.
        constexpr double fadeInFraction = 0.2;
        const double t = eased((progress - fadeInFraction) / (1 - fadeInFraction));
        for (int j = 1; j <= inspection.edgeCount(); ++j)
            inspection.edges[j].neighbour ? crossEdge(j, t, eased(progress / fadeInFraction))
                                          : bounce(j, t);
        disc(inspection.outgoing[0], 1, 1,
             blended(style.colours.outgoing, style.colours.incoming, eased(4 * t - 1.5)));
    }
};

} // namespace

DrawnCell::DrawnCell(std::span<const Vec2> corners) {
    double perimeter = 0;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        middle = middle + 1 / static_cast<double>(corners.size()) * corners[i];
        perimeter += length(sideOf(corners, i).to - corners[i]);
    }
    size = 4 * areaOf(corners) / perimeter;
}

void FullSizes::include(const CellInspection& inspection) {
    for (const auto* values : {&inspection.incoming, &inspection.outgoing, &inspection.arriving})
        for (const double value : *values)
            population = std::max(population, std::abs(value));
    // Round-off is not magnified into an arrow.
    momentum = std::max(
        {momentum, length(inspection.moments.j), length(inspection.relaxed.j), 1e-6 * population});
}

PopulationPainter::Colours PopulationPainter::Colours::overField() {
    return {inkColour, inkColour, QColor(0x00, 0x6b, 0x4e), Qt::white};
}

void PopulationPainter::paint(const CellInspection& inspection, QPointF centre,
                              PhasePosition phasePosition) const {
    const PopulationAnimation animation{*this, inspection, centre};
    const double t = eased(phasePosition.progress);
    const Vec2 before = inspection.moments.j;
    const Vec2 after = inspection.relaxed.j;
    switch (phasePosition.phase) {
    case Phase::Incoming:
        animation.populations(inspection.incoming, -1, 1, colours.incoming);
        break;
    case Phase::Moments:
        animation.populations(inspection.incoming, -1, 1 - t, colours.incoming);
        animation.moments(before, t);
        break;
    case Phase::Relaxation: animation.moments(before + t * (after - before), 1); break;
    case Phase::Outgoing:
        animation.moments(after, 1 - t);
        animation.populations(inspection.outgoing, 1, t, colours.outgoing);
        break;
    case Phase::Swap: animation.stream(phasePosition.progress); break;
    }
}

} // namespace d2t4
