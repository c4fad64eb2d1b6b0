#pragma once

#include "core/lattice/Lattice.h"
#include "core/meshing/Outline.h"

namespace d2t4 {

/// The squares or hexagons of a regular lattice whose centres lie strictly inside an outline. Each
/// is cut into triangles, which share their circumcentre and so merge into it again. Throws
/// InputError if there is none.
MeshParts staircaseIn(const Outline& outline, Lattice lattice, int nx,
                      const Progress& progress = {});

} // namespace d2t4
