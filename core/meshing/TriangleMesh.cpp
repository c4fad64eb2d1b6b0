#include "core/meshing/TriangleMesh.h"

#include "core/base/Errors.h"
#include "core/base/Words.h"
#include "core/meshing/EdgeIndex.h"
#include "core/meshing/Polygon.h"

#include <fmt/format.h>

#include <numeric>

namespace d2t4 {
namespace {

/// How far round-off may have moved a point with these coordinates.
double blurOf(const Box& box) {
    return 4e-16 * std::max({-box.low.x, -box.low.y, box.high.x, box.high.y});
}

/// True if one of the first triangle's edges has all of the second on its outer side.
bool separates(const std::array<Vec2, 3>& first, const std::array<Vec2, 3>& second, double blur) {
    for (int k = 0; k < 3; ++k) {
        const Vec2 along = first[(k + 1) % 3] - first[k];
        const double slack = length(along) * (1e-6 * length(along) + blur);
        if (std::ranges::all_of(
                second, [&](Vec2 corner) { return cross(along, corner - first[k]) <= slack; }))
            return true;
    }
    return false;
}

std::string placeOf(const std::array<Vec2, 3>& corners) {
    const Vec2 middle = (1.0 / 3) * (corners[0] + corners[1] + corners[2]);
    return fmt::format("near x = {:.6g}, y = {:.6g}", middle.x, middle.y);
}

template <class T>
void permute(std::vector<T>& values, std::span<const std::pair<std::uint64_t, int>> order) {
    std::vector<T> sorted;
    sorted.reserve(values.size());
    for (std::size_t i = 0; i < values.size(); ++i)
        sorted.push_back(values[order[i].second]);
    values = std::move(sorted);
}

/// Keeps the groups that are used, and returns the new position of each.
std::vector<int> keepUsed(std::vector<MeshGroup>& groups, const std::vector<bool>& used) {
    std::vector<int> positions(groups.size());
    std::vector<MeshGroup> kept;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        positions[i] = static_cast<int>(kept.size());
        if (used[i])
            kept.push_back(std::move(groups[i]));
    }
    groups = std::move(kept);
    return positions;
}

std::uint64_t fingerprintOf(const MeshParts& parts) {
    std::uint64_t hash = 0;
    const auto add = [&hash](const auto& list) {
        const std::string_view bytes(reinterpret_cast<const char*>(list.data()),
                                     list.size() * sizeof list[0]);
        hash = hash * 0x9E3779B97F4A7C15U + std::hash<std::string_view>()(bytes);
    };
    add(parts.nodes);
    add(parts.triangles);
    add(parts.lines);
    add(parts.regionSetOf);
    std::ranges::for_each(parts.regionSets, add);
    for (const auto* groups : {&parts.walls, &parts.regions})
        for (const MeshGroup& group : *groups)
            add(group.name + ' ' + std::to_string(group.number));
    add(std::array{parts.quadranglesCut, parts.curvedElements});
    add(parts.joins);
    std::ranges::for_each(parts.remarks, add);
    return hash;
}

} // namespace

void requireTriangleCount(double count, std::string_view subject, std::string_view remedy) {
    if (!(count <= maxTriangles))
        throw InputError(fmt::format("{} {:.3g} million triangles, and the limit is {} million. {}",
                                     subject, count / 1e6, maxTriangles / 1'000'000, remedy));
}

bool liesOpposite(const MeshParts::Join& join, std::span<const Vec2> nodes) {
    const Vec2 along = nodes[join.edge[1]] - nodes[join.edge[0]];
    return length(along + (nodes[join.twin[1]] - nodes[join.twin[0]])) <= 1e-4 * length(along);
}

TriangleMesh::TriangleMesh(MeshParts parts, std::vector<std::int64_t> elementNumbers,
                           const Progress& progress)
    : parts_(std::move(parts)) {
    if (parts_.triangles.empty())
        throw InputError("The mesh has no triangles.");
    requireTriangleCount(static_cast<double>(parts_.triangles.size()), "The mesh has",
                         "Make it coarser.");
    if (elementNumbers.empty()) {
        elementNumbers.resize(parts_.triangles.size());
        std::iota(elementNumbers.begin(), elementNumbers.end(), 1);
    }
    orientTriangles(elementNumbers);
    sortTriangles(elementNumbers);
    report(progress, 0.4);
    renumberNodes();
    tree_ = BoxTree(static_cast<int>(parts_.triangles.size()),
                    [this](int t) { return boxAround(cornersOf(t)); });
    const EdgeIndex index(parts_.triangles, parts_.nodes.size());
    refuseOverlaps(index, elementNumbers, part(progress, 0.5, 0.9));
    std::erase_if(parts_.lines, [&](const MeshParts::Line& line) {
        return index.find(line.from, line.to) == noHalfEdge &&
               index.find(line.to, line.from) == noHalfEdge;
    });
    const std::vector<bool> joined = checkJoins(index);
    findUnjoinedEdges(index, joined);
    dropUnusedGroups();
    runsInside_.resize(parts_.walls.size());
    for (const MeshParts::Line& line : parts_.lines)
        if (const auto [lower, higher] =
                std::minmax({index.find(line.from, line.to), index.find(line.to, line.from)});
            lower != noHalfEdge || joined[higher])
            runsInside_[line.wall] = true;
    for (int t = 0; t < std::ssize(parts_.triangles); ++t)
        area_ += areaOf(cornersOf(t));
    fingerprint_ = fingerprintOf(parts_);
}

std::array<Vec2, 3> TriangleMesh::cornersOf(int triangle) const {
    const auto [a, b, c] = parts_.triangles[triangle];
    return {parts_.nodes[a], parts_.nodes[b], parts_.nodes[c]};
}

void TriangleMesh::orientTriangles(std::span<const std::int64_t> numbers) {
    for (int t = 0; t < std::ssize(numbers); ++t) {
        const std::array<Vec2, 3> corners = cornersOf(t);
        for (const Vec2 corner : corners)
            if (!everywhere.contains(corner))
                throw InputError(
                    fmt::format("Element {} has a corner that is not finite, or beyond ±{:g}.",
                                numbers[t], everywhere.high.x));
        const Box box = boxAround(corners);
        bounds_ = t == 0 ? box : hull(bounds_, box);
        const double size = length(box.size());
        const double area = areaOf(corners);
        if (std::abs(area) <= size * (1e-12 * size + blurOf(box)) || size < 1e-30)
            throw InputError(fmt::format("Element {}, {}, has no area: its corners are in a line.",
                                         numbers[t], placeOf(corners)));
        if (area < 0)
            std::swap(parts_.triangles[t][1], parts_.triangles[t][2]);
    }
}

void TriangleMesh::sortTriangles(std::vector<std::int64_t>& numbers) {
    std::vector<std::pair<std::uint64_t, int>> order;
    order.reserve(numbers.size());
    for (int t = 0; t < std::ssize(numbers); ++t) {
        const auto [a, b, c] = cornersOf(t);
        order.emplace_back(hilbertKey((1.0 / 3) * (a + b + c), bounds_), t);
    }
    std::ranges::sort(order);
    permute(parts_.triangles, order);
    permute(parts_.regionSetOf, order);
    permute(numbers, order);
}

void TriangleMesh::renumberNodes() {
    std::vector<int> numbers(parts_.nodes.size(), -1);
    std::vector<Vec2> used;
    for (Triangle& triangle : parts_.triangles)
        for (int& node : triangle) {
            if (numbers[node] < 0) {
                numbers[node] = static_cast<int>(used.size());
                used.push_back(parts_.nodes[node]);
            }
            node = numbers[node];
        }
    parts_.nodes = std::move(used);
    for (MeshParts::Line& line : parts_.lines)
        line = {numbers[line.from], numbers[line.to], line.wall};
    std::erase_if(parts_.lines,
                  [](const MeshParts::Line& line) { return line.from < 0 || line.to < 0; });
    for (auto& [edge, twin] : parts_.joins) {
        edge = {numbers[edge[0]], numbers[edge[1]]};
        twin = {numbers[twin[0]], numbers[twin[1]]};
    }
}

/// Wherever triangles overlap, either two lie on one side of an edge, or the overlap reaches a
/// triangle with a free edge.
void TriangleMesh::refuseOverlaps(const EdgeIndex& index, std::span<const std::int64_t> numbers,
                                  const Progress& progress) const {
    const auto refuse = [&](int t, int other) {
        const auto [first, second] = std::minmax(numbers[t], numbers[other]);
        const std::string place = placeOf(cornersOf(t));
        throw InputError(
            first == second ? fmt::format("Element {}, {}, crosses itself.", first, place)
            : std::ranges::is_permutation(cornersOf(t), cornersOf(other))
                ? fmt::format("Element {} repeats element {}, {}.", second, first, place)
                : fmt::format("Elements {} and {} overlap, {}.", first, second, place));
    };
    std::vector<int> outermost;
    for (int t = 0; t < std::ssize(numbers); ++t) {
        const Triangle& nodes = parts_.triangles[t];
        bool isFree = false;
        for (int k = 0; k < 3; ++k) {
            if (const int same = index.find(nodes[k], nodes[(k + 1) % 3]); same != 3 * t + k)
                refuse(t, same / 3);
            isFree = isFree || index.find(nodes[(k + 1) % 3], nodes[k]) == noHalfEdge;
        }
        if (isFree)
            outermost.push_back(t);
    }
    const double blur = blurOf(bounds_);
    for (std::size_t i = 0; i < outermost.size(); ++i) {
        if (i % 256 == 0)
            report(progress, static_cast<double>(i) / static_cast<double>(outermost.size()));
        const std::array<Vec2, 3> own = cornersOf(outermost[i]);
        tree_.findNear(boxAround(own), [&](int other) {
            if (other != outermost[i] && !separates(own, cornersOf(other), blur) &&
                !separates(cornersOf(other), own, blur))
                refuse(outermost[i], other);
            return false;
        });
    }
}

std::vector<bool> TriangleMesh::checkJoins(const EdgeIndex& index) const {
    std::vector<bool> joined(3 * parts_.triangles.size());
    for (const MeshParts::Join& join : parts_.joins)
        for (const auto& [from, to] : {join.edge, join.twin}) {
            const int edge = std::min({join.edge[0], join.edge[1], join.twin[0], join.twin[1]}) < 0
                                 ? noHalfEdge
                                 : index.find(from, to);
            if (edge == noHalfEdge || joined[edge] || index.find(to, from) != noHalfEdge ||
                !liesOpposite(join, parts_.nodes))
                throw InputError("The mesh's periodic edges are damaged.");
            joined[edge] = true;
        }
    return joined;
}

void TriangleMesh::findUnjoinedEdges(const EdgeIndex& index, const std::vector<bool>& joined) {
    for (int edge = 0; const Triangle& nodes : parts_.triangles)
        for (int k = 0; k < 3; ++k) {
            if (joined[edge++] || index.find(nodes[(k + 1) % 3], nodes[k]) != noHalfEdge)
                continue;
            const Vec2 from = parts_.nodes[nodes[k]];
            const Vec2 along = parts_.nodes[nodes[(k + 1) % 3]] - from;
            const Vec2 beyond = from + 0.5 * along + 1e-3 * Vec2{along.y, -along.x};
            if (tree_.findNear({beyond, beyond},
                               [&](int t) { return isInPolygon(cornersOf(t), beyond); }))
                unjoinedEdges_.push_back(from + 0.5 * along);
        }
}

void TriangleMesh::dropUnusedGroups() {
    std::vector<bool> used(parts_.walls.size());
    for (const MeshParts::Line& line : parts_.lines)
        used[line.wall] = true;
    const std::vector<int> walls = keepUsed(parts_.walls, used);
    for (MeshParts::Line& line : parts_.lines)
        line.wall = walls[line.wall];

    std::vector<bool> usedSets(parts_.regionSets.size());
    usedSets.front() = parts_.regionSetOf.empty();
    for (const int set : parts_.regionSetOf)
        usedSets[set] = true;
    used.assign(parts_.regions.size(), false);
    for (std::size_t set = 0; set < usedSets.size(); ++set) {
        if (!usedSets[set])
            parts_.regionSets[set].clear();
        for (const int region : parts_.regionSets[set])
            used[region] = true;
    }
    const std::vector<int> regions = keepUsed(parts_.regions, used);
    for (std::vector<int>& set : parts_.regionSets)
        for (int& region : set)
            region = regions[region];
}

bool TriangleMesh::contains(Vec2 point) const {
    const double slack = slackOf(bounds_);
    return tree_.findNear(widened({point, point}, slack),
                          [&](int t) { return isInConvex(cornersOf(t), point, slack); });
}

const std::string& TriangleMesh::storedText(const std::function<std::string()>& make) const {
    std::call_once(stored_, [&] { storedText_ = make(); });
    return storedText_;
}

std::string asGroupName(std::string_view bytes) {
    const bool isText = isUtf8(bytes);
    std::string name;
    for (const unsigned char byte : trimmed(bytes)) {
        if (isControlCode(static_cast<char>(byte)))
            name += '_';
        else if (byte < 0x80 || isText)
            name += static_cast<char>(byte);
        else
            name +=
                {static_cast<char>(0xC0U | byte >> 6U), static_cast<char>(0x80U | (byte & 0x3FU))};
    }
    return name;
}

} // namespace d2t4
