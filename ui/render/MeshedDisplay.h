#pragma once

#include "ui/render/DisplayMesh.h"

namespace d2t4 {

// What a DisplayMesh needs on a meshed domain, whose walls and cells follow no lattice.

/// Makes its faces out of the cells in view, cut smaller if the budget allows.
void followCells(DisplayMesh& displayMesh, const FieldSnapshot& snapshot,
                 const FieldSnapshot::Layer& layer, int budget);
/// Moves the nodes that lie outside the domain onto its nearest wall.
void pullInside(std::vector<Vec2>& nodes, const CellGrid& grid);

} // namespace d2t4
