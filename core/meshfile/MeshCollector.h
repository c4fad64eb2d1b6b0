#pragma once

#include "core/meshfile/MeshPlane.h"
#include "core/meshfile/PeriodicCurves.h"

#include <map>
#include <memory>
#include <optional>

namespace d2t4 {

/// The most nodes that a file may list. Elements of higher order have several for each triangle.
inline constexpr std::int64_t maxFileNodes = 5 * maxTriangles;

/// Makes a mesh out of nodes and elements that have a file's own numbers. It throws InputError.
class MeshCollector {
public:
    /// Throws at once if a file promises more nodes than maxFileNodes.
    static void requireNodeCount(std::int64_t count);

    void addNode(std::int64_t tag, const Vec3& place);
    /// Takes back the nodes that came after the last element, if one of them repeats an earlier tag
    /// and so begins a second mesh. It then adds a remark, and returns true.
    bool dropSecondMesh();
    /// Names a physical group. `dimension` is 1 for a wall, and 2 for a region.
    void nameGroup(int dimension, int number, std::string_view name);
    /// Adds a line, a triangle or a quadrangle, by its corners' tags. `groups` are its physical
    /// numbers. It is curved if it has more nodes than corners.
    void addElement(std::int64_t tag, std::span<const std::int64_t> corners,
                    std::span<const int> groups, bool isCurved = false);
    /// Begins a periodic curve or point, whose pairs of nodes follow.
    void addPeriodicLink(PeriodicLink link) { links_.push_back(std::move(link)); }
    void addPeriodicNodes(std::int64_t copy, std::int64_t original);
    /// Merges the copies of an element, which format 2 lists once for each of its groups.
    void joinRepeatsInGroups();
    std::int64_t triangleCount() const { return std::ssize(parts_.triangles); }

    std::shared_ptr<const TriangleMesh> finish(const Progress& progress);

private:
    /// What a triangle adds to the counts of quadrangles and of curved elements.
    struct Tally {
        bool quadrangle = false;
        bool curved = false;
    };

    void indexNodes();
    /// The position of the node with this tag; none if no indexed node has it.
    std::optional<int> nodeOf(std::int64_t tag) const;
    int groupOf(int dimension, int number);
    int regionSetOf(const std::vector<int>& regions);
    void applyNames(int dimension);

    MeshParts parts_;
    std::vector<Vec3> points_;
    std::vector<std::pair<std::int64_t, int>> nodeTags_;
    std::size_t indexed_ = 0; ///< How many of `nodeTags_` are sorted.
    std::vector<std::int64_t> elementTags_;
    std::vector<Tally> tallies_;
    std::vector<PeriodicLink> links_;
    std::map<std::pair<int, int>, std::string> names_;
    std::map<std::pair<int, int>, int> groups_;
    std::map<std::vector<int>, int> regionSets_{{{}, 0}};
    std::vector<int> scratch_;
};

} // namespace d2t4
