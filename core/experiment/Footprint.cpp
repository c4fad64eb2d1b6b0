#include "core/experiment/Footprint.h"

#include "core/base/Memory.h"
#include "core/scheme/Collision.h"

#include <fmt/format.h>

namespace d2t4 {

void requireMemoryFor(const Mesh& mesh) {
    requireMemory(mesh.cellCount() * sizeof(Populations), fmt::format("nx = {}", mesh.nx()));
}

} // namespace d2t4
