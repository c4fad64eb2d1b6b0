#pragma once

#include "core/meshfile/MeshCollector.h"
#include "core/meshfile/MeshScanner.h"

namespace d2t4 {

/// Reads the sections of a file in Gmsh's format 2 or 4.1, and skips those that hold no mesh.
/// Throws InputError.
void readGmsh(MeshScanner& in, MeshCollector& mesh);

} // namespace d2t4
