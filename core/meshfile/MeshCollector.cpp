#include "core/meshfile/MeshCollector.h"

#include "core/base/Errors.h"
#include "core/base/Words.h"
#include "core/meshing/Polygon.h"

#include <fmt/format.h>

#include <set>

namespace d2t4 {

void MeshCollector::requireNodeCount(std::int64_t count) {
    if (count > maxFileNodes)
        throw InputError(fmt::format("The file says that it has {} nodes. The limit is {} million "
                                     "nodes, and {} million triangles.",
                                     count, maxFileNodes / 1'000'000, maxTriangles / 1'000'000));
}

void MeshCollector::addNode(std::int64_t tag, Vec2 place, double z) {
    if (!everywhere.contains(place) || !everywhere.contains({z, z}))
        throw InputError(
            fmt::format("Node {} has a coordinate that is not finite, or beyond ±{:g}.", tag,
                        everywhere.high.x));
    requireNodeCount(std::ssize(parts_.nodes) + 1);
    nodeTags_.emplace_back(tag, parts_.nodes.size());
    parts_.nodes.push_back(place);
    heights_.push_back(z);
    indexed_ = false;
}

void MeshCollector::nameGroup(int dimension, int number, std::string_view name) {
    if (name.size() > maxGroupNameBytes)
        throw InputError(
            fmt::format("The name {} is longer than {} bytes.", inQuotes(name), maxGroupNameBytes));
    names_[{dimension, number}] = asGroupName(name);
}

void MeshCollector::indexNodes() {
    std::ranges::sort(nodeTags_);
    for (std::size_t i = 1; i < nodeTags_.size(); ++i)
        if (nodeTags_[i].first == nodeTags_[i - 1].first)
            throw InputError(fmt::format("Node {} is given twice.", nodeTags_[i].first));
    indexed_ = true;
}

int MeshCollector::nodeOf(std::int64_t tag, std::int64_t element) const {
    // Tags usually count from 1 without a gap.
    if (tag >= 1 && tag <= std::ssize(nodeTags_) && nodeTags_[tag - 1].first == tag)
        return nodeTags_[tag - 1].second;
    const auto found = std::ranges::lower_bound(nodeTags_, std::pair(tag, 0));
    if (found == nodeTags_.end() || found->first != tag)
        throw InputError(
            fmt::format("Element {} has node {}, which the file does not list.", element, tag));
    return found->second;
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
                               std::span<const int> groups) {
    if (!indexed_)
        indexNodes();
    std::array<int, 4> n{};
    for (std::size_t i = 0; i < corners.size(); ++i)
        n.at(i) = nodeOf(corners[i], tag);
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
    const auto add = [&, set = regionSetOf(scratch_)](int a, int b, int c) {
        parts_.triangles.push_back({n[a], n[b], n[c]});
        parts_.regionSetOf.push_back(set);
        elementTags_.push_back(tag);
    };
    if (corners.size() == 3) {
        add(0, 1, 2);
        return;
    }
    // Along the diagonal that leaves the smaller half larger. A dart has only one inside it.
    const std::array at{parts_.nodes[n[0]], parts_.nodes[n[1]], parts_.nodes[n[2]],
                        parts_.nodes[n[3]]};
    const auto half = [&, sense = std::copysign(1.0, areaOf(at))](int a, int b, int c) {
        return sense * areaOf(std::array{at[a], at[b], at[c]});
    };
    const int first =
        std::min(half(0, 1, 2), half(2, 3, 0)) >= 0.999 * std::min(half(1, 2, 3), half(3, 0, 1))
            ? 0
            : 1;
    add(first, first + 1, first + 2);
    add(first + 2, (first + 3) % 4, first);
    ++parts_.quadranglesCut;
}

void MeshCollector::joinRepeatsAcrossGroups() {
    if (parts_.regions.size() < 2)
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
        std::vector<int> both;
        std::ranges::set_union(parts_.regionSets[kept], parts_.regionSets[repeat],
                               std::back_inserter(both));
        if (both !=
            parts_
                .regionSets[kept]) { // Within one group it is a true repeat, and is refused later.
            kept = regionSetOf(both);
            repeat = dropped;
        }
    }
    std::size_t count = 0;
    for (std::size_t t = 0; t < sorted.size(); ++t)
        if (parts_.regionSetOf[t] != dropped) {
            parts_.triangles[count] = parts_.triangles[t];
            parts_.regionSetOf[count] = parts_.regionSetOf[t];
            elementTags_[count++] = elementTags_[t];
        }
    parts_.triangles.resize(count);
    parts_.regionSetOf.resize(count);
    elementTags_.resize(count);
}

void MeshCollector::requireFlat() const {
    const double level = heights_[parts_.triangles.front()[0]];
    const double slack = 1e-7 * length(boxAround(parts_.nodes).size()) + 1e-14 * std::abs(level);
    for (std::size_t t = 0; t < parts_.triangles.size(); ++t)
        for (const int node : parts_.triangles[t])
            if (std::abs(heights_[node] - level) > slack)
                throw InputError(fmt::format("The mesh is not flat: element {} has a corner at z = "
                                             "{:.6g}, and element {} one at z = {:.6g}. "
                                             "It must lie in the plane of x and y.",
                                             elementTags_[t], heights_[node], elementTags_.front(),
                                             level));
}

void MeshCollector::applyNames() {
    for (const int dimension : {1, 2}) {
        std::set<std::string> taken;
        for (MeshGroup& group : dimension == 1 ? parts_.walls : parts_.regions)
            // Of two groups with one name, the later goes by its number.
            if (const auto name = names_.find({dimension, group.number});
                name != names_.end() && !name->second.empty() && taken.insert(name->second).second)
                group.name = name->second;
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
    requireFlat();
    applyNames();
    heights_ = {};
    nodeTags_ = {};
    return std::make_shared<const TriangleMesh>(std::move(parts_), std::move(elementTags_),
                                                progress);
}

} // namespace d2t4
