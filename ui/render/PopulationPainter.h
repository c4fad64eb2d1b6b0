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

/// Where to draw the populations of a mesh's cell, whose centre may lie outside it.
struct DrawnCell {
    explicit DrawnCell(std::span<const Vec2> corners);

    Vec2 middle;
    double size = 0; ///< The width of the inscribed circle, which is Δx in a regular cell.
};

/// Draws a cell's populations at any instant of a step. An arrow points the way its population
/// travels, and is as broad as that is large; a negative one is hollow.
struct PopulationPainter {
    struct Colours {
        QColor incoming;
        QColor outgoing;
        QColor moments;
        QColor background;

        /// Colours that show on any colour map: dark, with a light outline.
        static Colours overField();
    };

    QPainter& painter;
    Colours colours;
    FullSizes full;
    double dx = 1; ///< The distance between neighbouring centres, in pixels.

    void paint(const CellInspection& inspection, QPointF centre, PhasePosition phasePosition) const;
};

/// A vector of the domain, on a screen whose y runs downwards.
inline QPointF onScreen(Vec2 vector) {
    return {vector.x, -vector.y};
}

} // namespace d2t4
