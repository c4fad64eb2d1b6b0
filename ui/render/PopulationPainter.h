#pragma once

#include "core/state/CellInspection.h"
#include "ui/document/Phase.h"

#include <QColor>
#include <QPointF>

class QPainter;

namespace d2t4 {

/// The magnitudes that are drawn at full size.
struct FullSizes {
    double population = 0;
    double momentum = 0;

    void include(const CellInspection& inspection);
};

/// Where the populations of a cell are drawn on a meshed domain, whose centre may lie outside it.
struct DrawnCell {
    explicit DrawnCell(std::span<const Vec2> corners);

    Vec2 middle;
    double size = 0; ///< What Δx is to a regular cell: the width of its inscribed circle.
};

/// Draws a cell's populations at any instant of a step. An arrow points the way its population
/// travels, and is as broad as that is large; a negative one is hollow.
struct PopulationPainter {
    struct Colours {
        QColor incoming;
        QColor outgoing;
        QColor moments;
        QColor background;

        /// Colours for use over the field: dark with a light outline, which shows on any colour
        /// map.
        static Colours overField();
    };

    QPainter& painter;
    Colours colours;
    FullSizes full;
    double dx = 1; ///< From a centre to the next, in pixels.

    void paint(const CellInspection& inspection, QPointF centre, PhasePosition phasePosition) const;
};

/// A vector of the domain, on a screen whose y runs downwards.
inline QPointF onScreen(Vec2 vector) {
    return {vector.x, -vector.y};
}

} // namespace d2t4
