#include "core/paper/Walls.h"

#include <algorithm>

namespace d2t4 {

Walls::Walls(const Region& region, const std::function<double(Vec2)>& density)
    : kind_(WallKind::Fixed), densities_(region.mesh().stripCount()) {
    const Mesh& mesh = region.mesh();
    for (int index = 0; index < mesh.stripCount(); ++index)
        for (const WallEdge edge : region.walls(mesh.strip(index))) {
            const double value = density(mesh.edgeMiddle({mesh.strip(index), edge.row}, edge.j));
            densities_[index].push_back(value);
            extent_ = extent_.including(value);
        }
}

} // namespace d2t4
