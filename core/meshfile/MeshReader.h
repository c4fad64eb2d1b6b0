#pragma once

#include "core/meshing/TriangleMesh.h"

#include <memory>

namespace d2t4 {

inline constexpr std::size_t maxMeshFileBytes = std::size_t{1} << 30;

/// Reads a mesh in Gmsh's format 2 or 4.1, as text or in binary, or in FreeFEM's. Nothing in the
/// bytes is ever run. Throws InputError, with the cause and the element or line.
std::shared_ptr<const TriangleMesh> parseMesh(std::string_view bytes,
                                              const Progress& progress = {});

} // namespace d2t4
