#include "core/experiment/Footprint.h"

#include "core/base/Memory.h"
#include "core/scheme/Collision.h"

#include <fmt/format.h>

namespace d2t4 {

void requireMemoryFor(const Mesh& mesh) {
    requireMemory(mesh.cellCount() * sizeof(Populations), fmt::format("nx = {}", mesh.nx()));
}

std::int64_t cellCountFor(const Settings& settings) {
    return settings.mesh().cellCount();
}

std::size_t populationBytesFor(const Settings& settings) {
    return cellCountFor(settings) * sizeof(Populations);
}

void requireMemoryFor(const Settings& settings) {
    requireMemoryFor(settings.mesh());
}

} // namespace d2t4
