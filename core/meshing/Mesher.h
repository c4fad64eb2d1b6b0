#pragma once

#include "core/meshing/Outline.h"

namespace d2t4 {

/// Fills an outline with triangles whose sides are about `side` long. Away from the walls they are
/// equilateral; they are smaller where the outline has finer detail. The outline must have no
/// fault. Throws InputError if there would be too many.
MeshParts triangulate(const Outline& outline, double side, const Progress& progress = {});

} // namespace d2t4
