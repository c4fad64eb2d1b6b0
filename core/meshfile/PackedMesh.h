#pragma once

#include "core/meshing/TriangleMesh.h"

#include <memory>

namespace d2t4 {

// The compressed form in which a case holds its mesh. docs/files.md gives the layout.

std::string packMesh(const TriangleMesh& mesh);
/// Gives back exactly the mesh that packMesh was given. Throws InputError if the bytes are damaged.
std::shared_ptr<const TriangleMesh> unpackMesh(std::string_view bytes,
                                               const Progress& progress = {});

} // namespace d2t4
