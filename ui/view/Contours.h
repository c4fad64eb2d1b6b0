#pragma once

#include "core/lattice/Geometry.h"

#include <QRgb>

#include <vector>

class QPen;

namespace d2t4 {

struct Colouring;
struct Net;

/// One unbroken line.
struct Contour {
    double level = 0;
    std::vector<Vec2> points;
};

inline constexpr int mostContours = 12;

/// Round values inside a colour range. Zero is left out: wherever a field is at rest, its line
/// would only trace round-off.
std::vector<double> contourLevels(Interval range);
/// Of values at the net's nodes.
std::vector<Contour> traceContours(const Net& net, const std::vector<double>& values,
                                   Interval range);

/// Dark or light, whichever shows against the level's own colour.
QRgb contourColour(double level, const Colouring& colouring);
/// Dashed for a negative level.
QPen contourPen(double level, const Colouring& colouring, double weight);

} // namespace d2t4
