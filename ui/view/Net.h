#pragma once

#include "ui/worker/Picture.h"

namespace d2t4 {

/// Small triangles over the part of the domain that a picture shows. Its lines follow the
/// lattice, so it meets the domain's outline exactly, but their number does not grow with the mesh.
struct Net {
    using Face = std::array<int, 3>;

    /// Of about `budget` nodes at most.
    Net(const Picture& picture, const Picture::Layer& layer, int budget);

    double spacing = 1;
    std::vector<Vec2> nodes;
    std::vector<Face> faces; ///< Anticlockwise.
    std::vector<Face> walls;
    /// Those that lie on the mesh's own edges; none if the mesh is finer than the net.
    std::vector<std::array<int, 2>> edges;
};

/// The picture's value at a point, or at the nearest that is in view.
double valueNear(const Picture& picture, const Picture::Layer& layer, Vec2 point);

} // namespace d2t4
