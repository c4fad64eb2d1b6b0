#include "core/meshfile/MeshCollector.h"

#include "core/base/Errors.h"
#include "core/base/Words.h"
#include "core/meshing/Polygon.h"

#include <fmt/format.h>

#include <set>
#include <utility>

namespace d2t4 {

void MeshCollector::requireNodeCount(std::int64_t count) {
    if (count > maxFileNodes)
        throw InputError(fmt::format("The file says that it has {} nodes. The limit is {} million "
                                     "nodes, and {} million triangles.",
                                     count, maxFileNodes / 1'000'000, maxTriangles / 1'000'000));
}

void MeshCollector::addNode(std::int64_t tag, const Vec3& place) {
    if (!everywhere.contains({place[0], place[1]}) || !everywhere.contains({place[2], place[2]}))
        throw InputError(
            fmt::format("Node {} has a coordinate that is not finite, or beyond ±{:g}.", tag,
                        everywhere.high.x));
    requireNodeCount(std::ssize(points_) + 1);
    nodeTags_.emplace_back(tag, points_.size());
    points_.push_back(place);
}

bool MeshCollector::dropSecondMesh() {
    if (parts_.triangles.empty() ||
        std::ranges::none_of(std::span(nodeTags_).subspan(indexed_),
                             [this](const auto& node) { return nodeOf(node.first).has_value(); }))
        return false;
    nodeTags_.resize(indexed_);
    points_.resize(indexed_);
    parts_.remarks.emplace_back("The file goes on with another mesh, as it does when Gmsh has "
                                "appended a view. Only the first mesh is used.");
    return true;
}

void MeshCollector::nameGroup(int dimension, int number, std::string_view name) {
    if (name.size() > maxGroupNameBytes)
        throw InputError(
            fmt::format("The name {} is longer than {} bytes.", inQuotes(name), maxGroupNameBytes));
    names_[{dimension, number}] = asGroupName(name);
}

void MeshCollector::indexNodes() {
    if (indexed_ == nodeTags_.size())
        return;
    std::ranges::sort(nodeTags_);
    for (std::size_t i = 1; i < nodeTags_.size(); ++i)
        if (nodeTags_[i].first == nodeTags_[i - 1].first)
            throw InputError(fmt::format("Node {} is given twice.", nodeTags_[i].first));
    indexed_ = nodeTags_.size();
}

std::optional<int> MeshCollector::nodeOf(std::int64_t tag) const {
    const auto sorted = std::span(nodeTags_).first(indexed_);
    // Tags usually count from 1 without a gap.
    if (tag >= 1 && tag <= std::ssize(sorted) && sorted[tag - 1].first == tag)
        return sorted[tag - 1].second;
    const auto found = std::ranges::lower_bound(sorted, std::pair(tag, 0));
    return found != sorted.end() && found->first == tag ? std::optional(found->second)
                                                        : std::nullopt;
}

void MeshCollector::addPeriodicNodes(std::int64_t copy, std::int64_t original) {
    indexNodes();
    // Gmsh also lists the nodes of curves that it has not saved.
    if (const auto from = nodeOf(copy), to = nodeOf(original); from && to)
        links_.back().nodes.emplace_back(*from, *to);
}

int MeshCollector::groupOf(int dimension, int number) {
    std::vector<MeshGroup>& list = dimension == 1 ? parts_.walls : parts_.regions;
    const auto [found, isNew] = groups_.try_emplace({dimension, number}, list.size());
    if (isNew)
        list.push_back({std::to_string(number), number});
    if (list.size() > maxMeshGroups)
        throw InputError(fmt::format(
            "A mesh can have at most {} physical lines, and as many surfaces.", maxMeshGroups));
    return found->second;
}

int MeshCollector::regionSetOf(const std::vector<int>& regions) {
    const auto [found, isNew] = regionSets_.try_emplace(regions, parts_.regionSets.size());
    if (isNew)
        parts_.regionSets.push_back(regions);
    if (parts_.regionSets.size() > 2 * maxMeshGroups)
        throw InputError("The physical surfaces overlap in too many ways.");
    return found->second;
}

void MeshCollector::addElement(std::int64_t tag, std::span<const std::int64_t> corners,
                               std::span<const int> groups, bool isCurved) {
    indexNodes();
    std::array<int, 4> n{};
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const auto node = nodeOf(corners[i]);
        if (!node)
            throw InputError(fmt::format("Element {} has node {}, which the file does not list.",
                                         tag, corners[i]));
        n.at(i) = *node;
    }
    scratch_.clear();
    for (const int number : groups)
        scratch_.push_back(groupOf(corners.size() == 2 ? 1 : 2, number));
    if (corners.size() == 2) {
        for (const int wall : scratch_)
            parts_.lines.push_back({n[0], n[1], wall});
        if (std::ssize(parts_.lines) > maxFileNodes)
            throw InputError("The physical lines have too many elements.");
        return;
    }
    std::ranges::sort(scratch_);
    const auto add = [&, set = regionSetOf(scratch_)](int a, int b, int c, Tally tally) {
        parts_.triangles.push_back({n[a], n[b], n[c]});
        parts_.regionSetOf.push_back(set);
        elementTags_.push_back(tag);
        tallies_.push_back(tally);
    };
    if (corners.size() == 3) {
        add(0, 1, 2, {false, isCurved});
        return;
    }
    const int first =
        isCutFromFirstCorner({points_[n[0]], points_[n[1]], points_[n[2]], points_[n[3]]}) ? 0 : 1;
    add(first, first + 1, first + 2, {true, isCurved});
    add(first + 2, (first + 3) % 4, first, {});
}

void MeshCollector::joinRepeatsInGroups() {
    std::set<std::array<int, 3>> seen;
    std::erase_if(parts_.lines, [&seen](const MeshParts::Line& line) {
        return !seen.insert({std::min(line.from, line.to), std::max(line.from, line.to), line.wall})
                    .second;
    });
    if (parts_.regions.empty())
        return;
    std::vector<std::pair<Triangle, int>> sorted;
    sorted.reserve(parts_.triangles.size());
    for (Triangle nodes : parts_.triangles) {
        std::ranges::sort(nodes);
        sorted.emplace_back(nodes, sorted.size());
    }
    std::ranges::sort(sorted);
    constexpr int dropped = -1;
    for (std::size_t first = 0, i = 1; i < sorted.size(); ++i) {
        if (sorted[i].first != sorted[first].first) {
            first = i;
            continue;
        }
        int& kept = parts_.regionSetOf[sorted[first].second];
        int& repeat = parts_.regionSetOf[sorted[i].second];
        if (kept == 0 && repeat == 0) // In no group it is a true repeat, and is refused later.
            continue;
        std::vector<int> both;
        std::ranges::set_union(parts_.regionSets[kept], parts_.regionSets[repeat],
                               std::back_inserter(both));
        kept = regionSetOf(both);
        repeat = dropped;
    }
    std::size_t count = 0;
    for (std::size_t t = 0; t < sorted.size(); ++t)
        if (parts_.regionSetOf[t] != dropped) {
            parts_.triangles[count] = parts_.triangles[t];
            parts_.regionSetOf[count] = parts_.regionSetOf[t];
            tallies_[count] = tallies_[t];
            elementTags_[count++] = elementTags_[t];
        }
    parts_.triangles.resize(count);
    parts_.regionSetOf.resize(count);
    elementTags_.resize(count);
    tallies_.resize(count);
}

void MeshCollector::applyNames(int dimension) {
    std::vector<MeshGroup>& groups = dimension == 1 ? parts_.walls : parts_.regions;
    std::map<std::string, int> taken;
    for (MeshGroup& group : groups)
        // Of two groups with one name, the later goes by its number.
        if (const auto name = names_.find({dimension, group.number});
            name != names_.end() && !name->second.empty() &&
            taken.emplace(name->second, group.number).second)
            group.name = name->second;
    bool remarked = false;
    for (MeshGroup& group : groups) {
        const std::string number = std::to_string(group.number);
        const auto owner = taken.find(number);
        if (owner == taken.end() || owner->second == group.number)
            continue;
        if (group.name == number)
            for (group.name = "group" + number; taken.contains(group.name);)
                group.name += '_';
        group.number = 0;
        if (!std::exchange(remarked, true))
            parts_.remarks.push_back(fmt::format("The name \"{0}\" belongs to physical {1} {2}, so "
                                                 "physical {1} {0} goes only by the name \"{3}\".",
                                                 number, dimension == 1 ? "line" : "surface",
                                                 owner->second, group.name));
    }
}

std::shared_ptr<const TriangleMesh> MeshCollector::finish(const Progress& progress) {
    if (parts_.triangles.empty())
        throw InputError(
            parts_.lines.empty()
                ? "The mesh has no triangles. In Gmsh, mesh it in two dimensions before you save "
                  "it."
                : "The mesh has no triangles, only lines. Once there are physical groups, Gmsh "
                  "saves only "
                  "their elements: add a Physical Surface, and mesh in two dimensions.");
    layFlat(parts_, points_, elementTags_);
    joinPeriodicCurves(parts_, links_);
    applyNames(1);
    applyNames(2);
    if (groups_.empty() && std::ranges::any_of(names_, [](const auto& name) {
            return name.first.first == 1 || name.first.first == 2;
        }))
        parts_.remarks.emplace_back(
            "The file names physical groups, but no element is in one. Gmsh drops them in format "
            "2.2 with Mesh.SaveAll: save without that, or in format 4.1.");
    parts_.quadranglesCut =
        static_cast<int>(std::ranges::count(tallies_, true, &Tally::quadrangle));
    parts_.curvedElements = static_cast<int>(std::ranges::count(tallies_, true, &Tally::curved));
    points_ = {};
    nodeTags_ = {};
    return std::make_shared<const TriangleMesh>(std::move(parts_), std::move(elementTags_),
                                                progress);
}

} // namespace d2t4
