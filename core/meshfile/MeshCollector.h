#pragma once

#include "core/meshing/TriangleMesh.h"

#include <map>
#include <memory>

namespace d2t4 {

/// The most nodes that a file may list. Elements of higher order have several for each triangle.
inline constexpr std::int64_t maxFileNodes = 5 * maxTriangles;

/// Makes a mesh out of nodes and elements that have a file's own numbers. It throws InputError.
class MeshCollector {
public:
    /// Throws at once if a file promises more nodes than maxFileNodes.
    static void requireNodeCount(std::int64_t count);

    void addNode(std::int64_t tag, Vec2 place, double z);
    /// `dimension` is 1 for a wall, and 2 for a region.
    void nameGroup(int dimension, int number, std::string_view name);
    /// Adds a line, a triangle or a quadrangle, by its corners' tags. `groups` are its physical
    /// numbers.
    void addElement(std::int64_t tag, std::span<const std::int64_t> corners,
                    std::span<const int> groups);
    void countCurved() { ++parts_.curvedElements; }
    /// Format 2 lists an element once for each of its groups. This makes one triangle of those.
    void joinRepeatsAcrossGroups();
    std::int64_t triangleCount() const { return std::ssize(parts_.triangles); }

    std::shared_ptr<const TriangleMesh> finish(const Progress& progress);

private:
    void indexNodes();
    int nodeOf(std::int64_t tag, std::int64_t element) const;
    int groupOf(int dimension, int number);
    int regionSetOf(const std::vector<int>& regions);
    void requireFlat() const;
    void applyNames();

    MeshParts parts_;
    std::vector<double> heights_;
    std::vector<std::pair<std::int64_t, int>> nodeTags_; ///< Sorted before the first element.
    bool indexed_ = false;
    std::vector<std::int64_t> elementTags_;
    std::map<std::pair<int, int>, std::string> names_;
    std::map<std::pair<int, int>, int> groups_;
    std::map<std::vector<int>, int> regionSets_{{{}, 0}};
    std::vector<int> scratch_;
};

} // namespace d2t4
