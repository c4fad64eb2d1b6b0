#pragma once

#include "core/case/Case.h"
#include "core/meshing/TriangleMesh.h"

#include <string>

namespace d2t4::testing {

// Meshes that the tests make, and their files. A group's number is its position plus one.

/// The unit square as n by n squares, each cut in two, with the walls left, right, bottom and top
/// and the regions west and east. Inner nodes move at random by up to `jitter` sides, which must be
/// below 1/4. The line `middle` runs between the regions if n is even.
MeshParts squareMesh(int n, double jitter = 0, unsigned seed = 1);

/// The same, with its right side joined to its left, and its top to its bottom if `inBoth`.
MeshParts periodicMesh(int n, double jitter, bool inBoth);

/// The unit triangle of the paper's lattice, as nx² equilateral ones.
MeshParts equilateralMesh(int nx);

enum class MeshFormat : std::uint8_t { Text2, Binary2, Text4, Binary4, FreeFem };

/// Where a point of the plane lies in a file.
using Placement = std::function<std::array<double, 3>(Vec2)>;

/// Each join is a periodic curve of its own.
std::string meshFileOf(const MeshParts& parts, MeshFormat format = MeshFormat::Text4,
                       const Placement& place = {});

/// The case in this TOML text, on the mesh as it is read from a file.
Case caseOn(const MeshParts& parts, std::string_view toml = {});

} // namespace d2t4::testing
