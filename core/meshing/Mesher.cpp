#include "core/meshing/Mesher.h"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_mesh_face_base_2.h>
#include <CGAL/Delaunay_mesh_size_criteria_2.h>
#include <CGAL/Delaunay_mesher_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <bit>

namespace d2t4 {
namespace {

/// A vertex's position in a list of points. Those that CGAL adds have none.
struct PointNumber {
    int value = -1;
};

using CgalKernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Triangulation = CGAL::Constrained_Delaunay_triangulation_2<
    CgalKernel, CGAL::Triangulation_data_structure_2<
                    CGAL::Triangulation_vertex_base_with_info_2<PointNumber, CgalKernel>,
                    CGAL::Delaunay_mesh_face_base_2<CgalKernel>>>;
using FaceHandle = Triangulation::Face_handle;
using VertexHandle = Triangulation::Vertex_handle;

// Distances from the walls, in sides.
constexpr double clearDepth = 0.55;   // No seed lies nearer.
constexpr double smoothedDepth = 3.2; // Seeds up to here move,
constexpr double bandDepth = 4.5;     // and those up to here hold them in place.

/// The points of the mesh, in this order: along the walls, moving seeds, the rest of the band, and
/// deep seeds.
struct Seeds {
    std::vector<Vec2> points;
    std::vector<MeshParts::Line> lines;
    Range moving;
    int bandEnd = 0;
};

void seedWalls(Seeds& seeds, const Outline& outline, double side) {
    const auto add = [&](Vec2 point, int wall) {
        const auto number = static_cast<int>(seeds.points.size());
        seeds.points.push_back(point);
        seeds.lines.push_back({number, number + 1, wall});
    };
    if (outline.isCircle()) {
        // A multiple of four, so that the mesh reaches as far as the disc along both axes.
        const int count = 4 * static_cast<int>(std::lround(pi / 2 / side));
        for (int i = 0; i < count; ++i)
            add({std::cos(2 * pi * i / count), std::sin(2 * pi * i / count)}, 0);
        seeds.lines.back().to = 0;
    }
    for (std::size_t loop = 0; loop < outline.loops.size(); ++loop) {
        const auto first = static_cast<int>(seeds.points.size());
        for (std::size_t k = 0; k < outline.loops[loop].size(); ++k) {
            const auto [from, to] = sideOf(outline.loops[loop], k);
            const int count =
                std::max(1, static_cast<int>(std::ceil(length(to - from) / side - 0.3)));
            for (int i = 0; i < count; ++i)
                add(from + static_cast<double>(i) / count * (to - from), outline.wallOf(loop, k));
        }
        seeds.lines.back().to = first;
    }
}

/// Adds the corners of an equilateral lattice that lie well inside.
void seedInside(Seeds& seeds, const Outline& outline, double side, const Progress& progress) {
    const BoxTree walls(static_cast<int>(seeds.lines.size()), [&](int i) {
        return boxAround(
            std::array{seeds.points[seeds.lines[i].from], seeds.points[seeds.lines[i].to]});
    });
    const auto depthOf = [&](Vec2 point) {
        double depth = bandDepth;
        walls.findNear(widened({point, point}, bandDepth * side), [&](int i) {
            depth = std::min(depth, distanceTo({seeds.points[seeds.lines[i].from],
                                                seeds.points[seeds.lines[i].to]},
                                               point) /
                                        side);
            return false;
        });
        return depth;
    };
    const Box bounds = outline.bounds();
    const double pitch = side * sqrt3 / 2;
    const int rows = floorOf(bounds.size().y / 2 / pitch);
    std::array<std::vector<Vec2>, 3> byDepth;
    for (int row = -rows; row <= rows; ++row) {
        report(progress, (row + rows) / (2.0 * rows + 1));
        const Vec2 origin = bounds.centre() + Vec2{(row & 1) * side / 2, row * pitch};
        for (const Interval stretch : outline.stretchesAt(origin.y))
            for (double i = std::ceil((stretch.low - origin.x) / side);
                 origin.x + i * side < stretch.high; ++i) {
                const Vec2 point{origin.x + i * side, origin.y};
                if (const double depth = depthOf(point); depth > clearDepth)
                    byDepth[depth < smoothedDepth ? 0 : depth < bandDepth ? 1 : 2].push_back(point);
            }
    }
    seeds.moving.first = static_cast<int>(seeds.points.size());
    seeds.moving.end = seeds.moving.first + static_cast<int>(byDepth[0].size());
    seeds.bandEnd = seeds.moving.end + static_cast<int>(byDepth[1].size());
    for (const std::vector<Vec2>& points : byDepth)
        seeds.points.insert(seeds.points.end(), points.begin(), points.end());
}

Vec2 positionOf(VertexHandle vertex) {
    return {vertex->point().x(), vertex->point().y()};
}

/// Triangulates the first `count` points, with the walls as edges. A face is in the domain if an
/// odd number of walls lies between it and the outside.
void fill(Triangulation& triangulation, const Seeds& seeds, int count, const Progress& progress) {
    // In rounds that each double the density, and within a round from neighbour to neighbour.
    const Box bounds = boxAround(seeds.points);
    std::vector<std::pair<std::uint64_t, int>> order;
    order.reserve(count);
    for (int i = 0; i < count; ++i) {
        const std::uint64_t round =
            std::bit_width((static_cast<std::uint32_t>(i) * 0x9E3779B1U) >> 12U);
        order.emplace_back(round << 56U | hilbertKey(seeds.points[i], bounds), i);
    }
    std::ranges::sort(order);
    std::vector<VertexHandle> vertices(count);
    FaceHandle near;
    for (int done = 0; const auto& [key, i] : order) {
        if (done++ % 16384 == 0)
            report(progress, static_cast<double>(done) / count);
        vertices[i] =
            triangulation.insert(CgalKernel::Point_2(seeds.points[i].x, seeds.points[i].y), near);
        vertices[i]->info().value = i;
        near = vertices[i]->face();
    }
    for (const MeshParts::Line& line : seeds.lines)
        triangulation.insert_constraint(vertices[line.from], vertices[line.to]);

    for (const FaceHandle face : triangulation.all_face_handles())
        face->tds_data().clear();
    std::vector<FaceHandle> reached{triangulation.infinite_face()};
    reached.front()->set_in_domain(false);
    reached.front()->tds_data().mark_processed();
    for (std::size_t i = 0; i < reached.size(); ++i)
        for (int k = 0; k < 3; ++k)
            if (const FaceHandle next = reached[i]->neighbor(k); next->tds_data().is_clear()) {
                next->tds_data().mark_processed();
                next->set_in_domain(reached[i]->is_in_domain() != reached[i]->is_constrained(k));
                reached.push_back(next);
            }
    for (const FaceHandle face : reached)
        face->tds_data().clear();
}

/// One round of Chen and Xu's optimal Delaunay smoothing: a seed moves to the mean of the
/// circumcentres around it. A triangle on a wall gives its centroid, which is surely inside.
void smooth(Seeds& seeds, double side) {
    Triangulation triangulation;
    fill(triangulation, seeds, seeds.bandEnd, {});
    std::vector<Vec2> pulls(seeds.bandEnd);
    std::vector<double> areas(seeds.bandEnd);
    for (const FaceHandle face : triangulation.finite_face_handles()) {
        const std::array corners{positionOf(face->vertex(0)), positionOf(face->vertex(1)),
                                 positionOf(face->vertex(2))};
        const double area = areaOf(corners);
        if (!face->is_in_domain() || !(area > 1e-9 * side * side))
            continue;
        const bool onWall =
            face->is_constrained(0) || face->is_constrained(1) || face->is_constrained(2);
        const Vec2 centre =
            onWall ? (1.0 / 3) * (corners[0] + corners[1] + corners[2]) : circumcentreOf(corners);
        for (int k = 0; k < 3; ++k) {
            const int number = face->vertex(k)->info().value;
            pulls[number] = pulls[number] + area * (centre - corners[k]);
            areas[number] += area;
        }
    }
    for (int i = seeds.moving.first; i < seeds.moving.end; ++i) {
        const Vec2 move = areas[i] > 0 ? (1 / areas[i]) * pulls[i] : Vec2{};
        seeds.points[i] = seeds.points[i] + std::min(1.0, 0.25 * side / length(move)) * move;
    }
}

void refine(Triangulation& triangulation, double side, const Progress& progress) {
    using Criteria = CGAL::Delaunay_mesh_size_criteria_2<Triangulation>;
    constexpr double leastSineSquared = 0.125; // No angle below 20.7°, for which it is sure to end.
    CGAL::Delaunay_mesher_2<Triangulation, Criteria> mesher(triangulation,
                                                            Criteria(leastSineSquared, 1.7 * side));
    mesher.init(true);
    for (int step = 0; mesher.step_by_step_refine_mesh(); ++step)
        if (step % 1024 == 0) {
            report(progress, 0);
            requireTriangleCount(static_cast<double>(triangulation.tds().number_of_faces()),
                                 "The finest details of this outline need more than",
                                 "Widen its narrowest gaps.");
        }
}

MeshParts partsOf(const Triangulation& triangulation, const Outline& outline) {
    MeshParts parts;
    parts.walls = outline.walls();
    for (const VertexHandle vertex : triangulation.finite_vertex_handles()) {
        vertex->info().value = static_cast<int>(parts.nodes.size());
        parts.nodes.push_back(positionOf(vertex));
    }
    for (const FaceHandle face : triangulation.finite_face_handles()) {
        if (!face->is_in_domain())
            continue;
        const Triangle& nodes = parts.triangles.emplace_back(
            Triangle{face->vertex(0)->info().value, face->vertex(1)->info().value,
                     face->vertex(2)->info().value});
        for (int k = 0; k < 3; ++k)
            if (const int from = nodes[(k + 1) % 3], to = nodes[(k + 2) % 3];
                face->is_constrained(k))
                parts.lines.push_back(
                    {from, to,
                     outline.nearestWall(0.5 * (parts.nodes[from] + parts.nodes[to])).wall});
    }
    return parts;
}

} // namespace

MeshParts triangulate(const Outline& outline, double side, const Progress& progress) {
    constexpr int smoothingRounds = 12;
    Seeds seeds;
    seedWalls(seeds, outline, side);
    seedInside(seeds, outline, side, part(progress, 0, 0.1));
    for (int round = 0; round < smoothingRounds && seeds.moving.size() > 0; ++round) {
        report(progress, 0.1 + 0.2 * round / smoothingRounds);
        smooth(seeds, side);
    }
    Triangulation triangulation;
    fill(triangulation, seeds, static_cast<int>(seeds.points.size()), part(progress, 0.3, 0.8));
    refine(triangulation, side, part(progress, 0.8, 1));
    return partsOf(triangulation, outline);
}

} // namespace d2t4
