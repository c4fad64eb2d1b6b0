#pragma once

#include "core/lattice/Geometry.h"

#include <vector>

namespace d2t4 {

/// Round numbers within an interval, at most about `most` of them, but two at least.
std::vector<double> roundTicks(Interval interval, double most);

/// How many more digits the labels of a narrow interval need, because its numbers share their
/// leading digits.
int extraDigitsFor(Interval interval);

/// Rounds a positive value up to 1, 1.5, 2, 2.5, 3, 4, 5, 6 or 8 times a power of ten.
double roundedUp(double value);

} // namespace d2t4
