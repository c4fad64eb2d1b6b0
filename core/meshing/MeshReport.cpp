#include "core/meshing/MeshReport.h"

#include <fmt/format.h>

namespace d2t4 {

std::vector<std::string> MeshReport::sentences() const {
    if (isStaircase)
        return {fmt::format("{} equal cells make a staircase, which is of first order.", cells)};
    std::vector<std::string> list = remarks;
    const auto add = [&](std::int64_t count, std::string_view one, std::string_view many) {
        if (count > 0)
            list.push_back(count == 1 ? std::string(one) : fmt::format("{} {}", count, many));
    };
    if (unjoinedEdges > 0)
        list.push_back(fmt::format(
            "Parts of the mesh touch without sharing their nodes, as at ({:.6g}, {:.6g}), so a "
            "wall lies between them. "
            "If that is not meant, join them: in Gmsh, with Coherence or BooleanFragments.",
            unjoinedAt.x, unjoinedAt.y));
    add(periodicPairs, "One pair of periodic edges is joined.",
        "pairs of periodic edges are joined.");
    add(ruledPeriodicPairs, "One pair of periodic edges has a wall's rule, and so is not joined.",
        "pairs of periodic edges have a wall's rule, and so are not joined.");
    add(quadranglesCut, "One quadrangle was cut in two.", "quadrangles were cut in two.");
    add(curvedElements, "One element of higher order has only its corners used.",
        "elements of higher order have only their corners used.");
    if (refinements > 0)
        list.push_back(
            fmt::format("{} triangles were cut in four{}.", trianglesGiven,
                        refinements == 1 ? "" : fmt::format(", {} times over", refinements)));
    add(flips, "One edge was flipped, to make the mesh Delaunay.",
        "edges were flipped, to make the mesh Delaunay.");
    add(splits, "One edge on a wall or a region's border faced too wide an angle, and was halved.",
        "edges on walls or regions' borders faced too wide an angle, and were halved.");
    add(merges, "One pair of triangles with almost the same circumcentre was merged.",
        "pairs of triangles with almost the same circumcentre were merged.");
    add(widenedGaps, "One edge could not be repaired, and is less accurate.",
        "edges could not be repaired, and are less accurate.");
    if (flips + splits + merges + widenedGaps == 0)
        list.emplace_back("No repair was needed.");
    list.push_back(dx > 0.995 * medianDx
                       ? "All cells allow about the same time step."
                       : fmt::format("The cell at ({:.6g}, {:.6g}) sets the time step, to {:.2g} % "
                                     "of what a typical cell allows.",
                                     worst.x, worst.y, std::min(99.0, 100 * dx / medianDx)));
    return list;
}

} // namespace d2t4
