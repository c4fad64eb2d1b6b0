#pragma once

#include "core/lattice/Geometry.h"

#include <vector>

namespace d2t4 {

/// Round numbers within an interval, at most about `most` of them.
std::vector<double> roundTicks(Interval interval, double most);

/// The least of 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8 times a power of ten that holds a positive value.
double roundedUp(double value);

} // namespace d2t4
