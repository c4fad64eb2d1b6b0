#include "core/experiment/Footprint.h"

#include "core/base/Memory.h"
#include "core/scheme/Collision.h"
#include "core/tiling/RegularGrid.h"

#include <fmt/format.h>

namespace d2t4 {

void requireMemoryFor(const Mesh& mesh) {
    requireMemory(mesh.cellCount() * sizeof(Populations), fmt::format("nx = {}", mesh.nx()));
}

std::int64_t cellCountFor(const Settings& settings) {
    return settings.lattice() == Lattice::Triangles
               ? settings.mesh().cellCount()
               : RegularGrid(settings.lattice(), settings.nx(), settings.domain()).cellCount();
}

std::size_t populationBytesFor(const Settings& settings) {
    return cellCountFor(settings) * (edgeNormals(settings.lattice()).size() + 1) * sizeof(double);
}

void requireMemoryFor(const Settings& settings) {
    // A tiling lists each slot's opposite, in half the room, and again once a wall is drawn.
    const int times = settings.lattice() == Lattice::Triangles ? 1 : 2;
    requireMemory(times * populationBytesFor(settings), fmt::format("nx = {}", settings.nx()));
}

} // namespace d2t4
