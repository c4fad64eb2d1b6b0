#pragma once

#include "core/cells/CellGrid.h"
#include "core/scheme/Material.h"
#include "core/scheme/Walls.h"

namespace d2t4 {

/// Everything that the next step does to one cell, in the order in which it happens. Populations
/// are densities. Each list has the resting one first, and then one for each edge.
struct CellInspection {
    struct Edge {
        /// The unit vector from the centre through the edge; 0 for the resting population.
        Vec2 direction;
        std::optional<CellId> neighbour; ///< None at a wall.
        WallKind wall = WallKind::Reflecting;
        double wallDensity = 0;
        double reflection = 1; ///< The share of what is sent that an open wall gives back.
        int facing = 0;        ///< Which of the neighbour's edges it is.
        double share = 0;      ///< p, its part of the moving mass.
    };

    Lattice lattice = Lattice::Triangles;
    CellId cell;
    int type = 0; ///< As CellGrid::typeOf.
    Vec2 centre;
    std::vector<Edge> edges;
    std::vector<double> incoming;
    Moments moments;
    /// Where relaxation pulls them. J is left as it is if s_j = 0, since it is then conserved.
    Moments equilibrium;
    Moments relaxed;
    std::vector<double> outgoing;
    std::vector<double> arriving; ///< The next step's incoming populations.

    // Unless the members below have their defaults, the paper's formulas do not give the numbers
    // above.
    Material material{};
    bool inMedium = false; ///< Its own material or a neighbour's changes its weights.
    double rate = 0;       ///< The one at which e relaxes in a medium, or on a mesh.
    bool hasSource = false;
    bool isAbsorbing = false; ///< It lies in an open border.

    double theta = 0; ///< The share of the mass that moves at equilibrium.

    /// On a meshed domain, the corners of the cell and then those of each neighbour, with none at a
    /// wall. Edge j begins at corner j − 1. Empty on a regular lattice.
    std::vector<std::vector<Vec2>> outlines{};
    bool isMeshed() const { return !outlines.empty(); }

    int edgeCount() const { return static_cast<int>(edges.size()) - 1; }
};

} // namespace d2t4
