#include "core/settings/Footprint.h"

#include "core/base/Memory.h"
#include "core/paper/TriangleScheme.h"
#include "core/regular/RegularGrid.h"
#include "core/settings/FormulaSettings.h"
#include "core/settings/MeshedGrids.h"

#include <fmt/format.h>

namespace d2t4 {

void requireMemoryFor(const Mesh& mesh) {
    requireMemory(mesh.cellCount() * sizeof(Populations), fmt::format("nx = {}", mesh.nx()));
}

std::int64_t cellCountFor(const Settings& settings) {
    if (isMeshed(settings.domain())) // A square or a hexagon is made of as many triangles as it has
                                     // edges, less two.
        return std::llround(std::min(expectedTriangles(settings), 1e15)) /
               (std::ssize(edgeNormals(settings.lattice())) - 2);
    return settings.lattice() == Lattice::Triangles
               ? settings.mesh().cellCount()
               : RegularGrid(settings.lattice(), settings.nx(), settings.domain()).cellCount();
}

std::size_t populationBytesFor(const Settings& settings) {
    return cellCountFor(settings) * (edgeNormals(settings.lattice()).size() + 1) * sizeof(double);
}

void requireMemoryFor(const Settings& settings) {
    // A LinkTable lists each slot's opposite, in half the room, and again once a wall is drawn.
    const int times = settings.lattice() == Lattice::Triangles ? 1 : 2;
    const auto varies = [&](Key key) { return differsFromDefault(settings, key); };
    // A medium by formula has a material, q, two rates and perhaps the edges' shares in each cell.
    const std::size_t forcing = hasMedium(settings) || isMeshed(settings.domain()) ? 64 : 8;
    const std::size_t perCell = (varies(Key::Capacity) || varies(Key::Conductivity) ? 64 : 0) +
                                (varies(Key::Conductivity) ? 48 : 0) +
                                (varies(Key::Forcing) ? forcing : 0);
    requireMemory(times * populationBytesFor(settings) + perCell * cellCountFor(settings),
                  isMeshed(settings.domain()) ? "This mesh"
                                              : fmt::format("nx = {}", settings.nx()));
}

} // namespace d2t4
