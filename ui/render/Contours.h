#pragma once

#include "core/lattice/Geometry.h"

#include <QRgb>

#include <vector>

class QPen;

namespace d2t4 {

struct ColourScale;
struct DisplayMesh;

/// One unbroken contour line, in the domain's coordinates.
struct Contour {
    double level = 0;
    std::vector<Vec2> points;
};

inline constexpr int mostContours = 12;

/// Round values inside a colour range. Zero is left out: wherever a field is at rest, its line
/// would only trace round-off.
std::vector<double> contourLevels(Interval range);
/// The contour lines of values given at the display mesh's nodes.
std::vector<Contour> traceContours(const DisplayMesh& displayMesh,
                                   const std::vector<double>& values, Interval range);

/// A contour's colour: dark or light, whichever shows against the level's own colour.
QRgb contourColour(double level, const ColourScale& colourScale);
/// A contour's pen, which is dashed for a negative level.
QPen contourPen(double level, const ColourScale& colourScale, double weight);

} // namespace d2t4
