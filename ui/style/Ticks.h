#pragma once

#include "core/lattice/Geometry.h"

#include <vector>

namespace d2t4 {

/// Round numbers within an interval, at most about `most` of them, but two at least.
std::vector<double> roundTicks(Interval interval, double most);

/// The leading digits that the numbers of a narrow interval share, and that their labels need in
/// addition.
int extraDigitsFor(Interval interval);

/// The least of 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8 times a power of ten that holds a positive value.
double roundedUp(double value);

} // namespace d2t4
