#pragma once

#include "core/scheme/CellScheme.h"
#include "core/tiling/OpenCells.h"

namespace d2t4 {

/// The scheme in each of a tiling's shapes, in their order.
std::vector<CellScheme> schemesOf(const Tiling& tiling, const Parameters& parameters);

/// Advances the incoming populations `g`, one in each slot, on cells with any numbers of edges. It
/// works in place, and on all threads if the tiling is large.
void stepGeneral(std::span<double> g, const OpenCells& cells, const Parameters& parameters,
                 std::int64_t steps);

/// The same with another collision. Every wall reflects.
void stepGeneral(std::span<double> g, const OpenCells& cells, BlockCollision& collision,
                 std::int64_t steps);

} // namespace d2t4
