#include "core/meshing/HalfEdgeMesh.h"

#include <map>
#include <utility>

namespace d2t4 {

HalfEdgeMesh::HalfEdgeMesh(const MeshParts& parts, const std::vector<bool>& cutWalls)
    : nodes(parts.nodes), triangles(parts.triangles), regionSetOf(parts.regionSetOf),
      twins(3 * triangles.size()), wallSetOf(twins.size()) {
    regionSetOf.resize(triangles.size());
    const EdgeIndex index(triangles, nodes.size());
    for (int edge = 0; edge < edgeCount(); ++edge)
        twins[edge] = index.find(origin(nextHalfEdge(edge)), origin(edge));

    std::map<int, std::vector<int>> wallsOn;
    for (const MeshParts::Line& line : parts.lines)
        for (const int edge : {index.find(line.from, line.to), index.find(line.to, line.from)}) {
            if (edge == noHalfEdge)
                continue;
            if (cutWalls[line.wall])
                twins[edge] = noHalfEdge;
            if (std::vector<int>& walls = wallsOn[edge]; std::ranges::count(walls, line.wall) == 0)
                walls.push_back(line.wall);
        }
    std::map<std::vector<int>, int> positions;
    for (const auto& [edge, walls] : wallsOn) {
        const auto [found, isNew] = positions.try_emplace(walls, wallSets.size());
        if (isNew)
            wallSets.push_back(walls);
        wallSetOf[edge] = found->second;
    }
    separateFans();
    const auto isCut = [&](int edge) {
        return std::ranges::any_of(wallSets[wallSetOf[edge]],
                                   [&](int wall) { return cutWalls[wall]; });
    };
    for (const auto& [edge, twin] : parts.joins)
        if (const int a = index.find(edge[0], edge[1]), b = index.find(twin[0], twin[1]);
            !isCut(a) && !isCut(b))
            join(a, b);
}

/// Where walls cut the triangles around a node into several fans, each fan gets its own node.
void HalfEdgeMesh::separateFans() {
    std::vector<bool> taken(nodes.size());
    for (int wall = 0; wall < edgeCount(); ++wall) {
        if (twins[wall] != noHalfEdge)
            continue;
        if (!taken[origin(wall)]) {
            taken[origin(wall)] = true;
            continue;
        }
        nodes.push_back(Vec2(nodes[origin(wall)]));
        for (int edge = wall; edge != noHalfEdge; edge = twins[previousHalfEdge(edge)])
            triangles[edge / 3][edge % 3] = static_cast<int>(nodes.size()) - 1;
    }
}

std::array<Vec2, 3> HalfEdgeMesh::cornersOf(int triangle) const {
    const auto [a, b, c] = triangles[triangle];
    return {nodes[a], nodes[b], nodes[c]};
}

double HalfEdgeMesh::relativeGap(int edge) const {
    const auto cotangentFacing = [this](int each) {
        const Vec2 apex = nodes[origin(previousHalfEdge(each))];
        const Vec2 a = nodes[origin(each)] - apex;
        const Vec2 b = nodes[origin(nextHalfEdge(each))] - apex;
        return dot(a, b) / cross(a, b);
    };
    return (cotangentFacing(edge) +
            cotangentFacing(twins[edge] == noHalfEdge ? edge : twins[edge])) /
           2;
}

int HalfEdgeMesh::addMiddle(int edge) {
    nodes.push_back(middleOf(edge));
    return static_cast<int>(nodes.size()) - 1;
}

void HalfEdgeMesh::refine() {
    std::vector<int> middles(twins.size());
    for (int edge = 0; edge < edgeCount(); ++edge)
        middles[edge] =
            twins[edge] < edge && !isOnBorder(edge) ? middles[twins[edge]] : addMiddle(edge);
    // Triangle 4t + k lies at corner k of t, and 4t + 3 in its middle.
    const auto firstHalf = [](int edge) { return 3 * (edge / 3 * 4 + edge % 3); };
    const auto secondHalf = [&](int edge) { return firstHalf(nextHalfEdge(edge)) + 2; };
    std::vector<Triangle> smaller(4 * triangles.size());
    std::vector<int> regions(smaller.size());
    const std::vector<int> oldTwins =
        std::exchange(twins, std::vector(4 * twins.size(), noHalfEdge));
    const std::vector<int> oldWalls = std::exchange(wallSetOf, std::vector<int>(twins.size()));
    for (int edge = 0; edge < std::ssize(oldTwins); ++edge) {
        const int corner = firstHalf(edge) / 3;
        const int middle = edge / 3 * 4 + 3;
        smaller[corner] = {origin(edge), middles[edge], middles[previousHalfEdge(edge)]};
        smaller[middle][edge % 3] = middles[edge];
        regions[corner] = regions[middle] = regionSetOf[edge / 3];
        join(3 * corner + 1, 3 * middle + previousHalfEdge(edge) % 3);
        if (oldTwins[edge] != noHalfEdge)
            join(firstHalf(edge), secondHalf(oldTwins[edge]));
        wallSetOf[firstHalf(edge)] = wallSetOf[secondHalf(edge)] = oldWalls[edge];
    }
    triangles = std::move(smaller);
    regionSetOf = std::move(regions);
}

void HalfEdgeMesh::join(int a, int b) {
    twins[a] = b;
    if (b != noHalfEdge)
        twins[b] = a;
}

void HalfEdgeMesh::moveEdge(int from, int to) {
    join(to, twins[from]);
    wallSetOf[to] = wallSetOf[from];
}

void HalfEdgeMesh::flip(int edge) {
    const int twin = twins[edge];
    const int before = previousHalfEdge(edge);
    const int beforeTwin = previousHalfEdge(twin);
    triangles[edge / 3][edge % 3] = origin(beforeTwin);
    triangles[twin / 3][twin % 3] = origin(before);
    moveEdge(beforeTwin, edge);
    moveEdge(before, twin);
    join(before, beforeTwin);
}

std::int64_t HalfEdgeMesh::flipAll(std::vector<int> suspects, const Progress& progress) {
    // Round-off in coordinates that are far from the origin must not flip an edge back and forth.
    const double blur = 1e-14 * length(boxAround(nodes).centre());
    std::int64_t flips = 0;
    while (!suspects.empty()) {
        const int edge = suspects.back();
        suspects.pop_back();
        if (isFixed(edge))
            continue;
        if (const double gap = relativeGap(edge);
            gap > -1e-9 ||
            gap * length(nodes[origin(edge)] - nodes[origin(nextHalfEdge(edge))]) > -blur)
            continue;
        const int twin = twins[edge];
        flip(edge);
        suspects.insert(suspects.end(), {edge, nextHalfEdge(edge), twin, nextHalfEdge(twin)});
        if (++flips % 65536 == 0)
            report(progress, 0);
    }
    return flips;
}

std::int64_t HalfEdgeMesh::makeDelaunay(const Progress& progress) {
    std::vector<int> suspects;
    for (int edge = 0; edge < edgeCount(); ++edge)
        if (twins[edge] > edge && relativeGap(edge) < 0)
            suspects.push_back(edge);
    return flipAll(std::move(suspects), progress);
}

int HalfEdgeMesh::splitTriangle(int edge, int node) {
    const int next = nextHalfEdge(edge);
    const int added = edgeCount();
    triangles.push_back({node, origin(next), origin(previousHalfEdge(edge))});
    triangles[edge / 3][next % 3] = node;
    regionSetOf.push_back(int{regionSetOf[edge / 3]});
    twins.resize(added + 3, noHalfEdge);
    wallSetOf.resize(added + 3, int{wallSetOf[edge]});
    moveEdge(next, added + 1);
    join(next, added + 2);
    return added;
}

std::int64_t HalfEdgeMesh::splitFixedEdges(std::int64_t& flips, const Progress& progress) {
    std::vector<int> suspects;
    std::int64_t splits = 0;
    for (int edge = 0, count = edgeCount(); edge < count; ++edge) {
        if (twins[edge] > edge || !isFixed(edge) || relativeGap(edge) >= leastGap)
            continue;
        const int twin = twins[edge];
        const int middle = addMiddle(edge);
        const int middleOfTwin = isPeriodic(edge) ? addMiddle(twin) : middle;
        const int rest = splitTriangle(edge, middle);
        suspects.insert(suspects.end(), {previousHalfEdge(edge), rest + 1});
        if (twin != noHalfEdge) {
            const int restOfTwin = splitTriangle(twin, middleOfTwin);
            suspects.insert(suspects.end(), {previousHalfEdge(twin), restOfTwin + 1});
            join(edge, restOfTwin);
            join(twin, rest);
        }
        ++splits;
    }
    flips += flipAll(std::move(suspects), progress);
    return splits;
}

} // namespace d2t4
