#pragma once

#include "core/lattice/Mesh.h"

namespace d2t4 {

/// Throws InputError if the populations of this mesh would not fit in the memory.
void requireMemoryFor(const Mesh& mesh);

} // namespace d2t4
