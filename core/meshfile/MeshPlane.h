#pragma once

#include "core/meshing/TriangleMesh.h"

namespace d2t4 {

/// A point of a mesh file, or a vector.
using Vec3 = std::array<double, 3>;

/// True if the diagonal from the first corner leaves the smaller half of a quadrangle about as
/// large as the other diagonal would, or larger. A dart has only one diagonal inside it.
bool isCutFromFirstCorner(const std::array<Vec3, 4>& corners);

/// Gives the parts their nodes: the points, in the plane that the triangles lie in. A remark names
/// any plane but that of x and y. Throws InputError, naming an element, if there is no such plane.
void layFlat(MeshParts& parts, std::span<const Vec3> points,
             std::span<const std::int64_t> elementNumbers);

} // namespace d2t4
