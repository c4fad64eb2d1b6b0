#pragma once

#include "core/lattice/Geometry.h"

#include <vector>

namespace d2t4 {

// A set of integers, held as ranges that are in order and do not touch.

void removeRange(std::vector<Range>& ranges, Range gap);
void addRange(std::vector<Range>& ranges, Range added);

} // namespace d2t4
