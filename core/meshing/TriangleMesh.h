#pragma once

#include "core/base/Progress.h"
#include "core/meshing/BoxTree.h"

#include <array>
#include <mutex>
#include <string>

namespace d2t4 {

class EdgeIndex;

/// The most triangles that a mesh may have, as it is read, made or refined.
inline constexpr std::int64_t maxTriangles = 3'000'000;
inline constexpr std::size_t maxMeshGroups = 5000;
inline constexpr std::size_t maxGroupNameBytes = 256;

/// Throws InputError if there are more than maxTriangles. `remedy` is a sentence on what to do.
void requireTriangleCount(double count, std::string_view subject, std::string_view remedy);

/// The numbers of a triangle's three nodes.
using Triangle = std::array<int, 3>;

/// A named part of a mesh: a physical line or surface in Gmsh's words.
struct MeshGroup {
    std::string name; ///< The file's name for it, or else its number as text.
    int number = 0;   ///< Its number in the file, or 0.
};

/// A mesh as a reader or the mesher has collected it.
struct MeshParts {
    /// An edge of the wall with this position in `walls`.
    struct Line {
        int from = 0;
        int to = 0;
        int wall = 0;
    };

    /// Two edges on the border that are one, since the mesh is periodic. Each has its triangle on
    /// its left, so they run against each other.
    struct Join {
        std::array<int, 2> edge{};
        std::array<int, 2> twin{};
    };

    std::vector<Vec2> nodes;
    std::vector<Triangle> triangles;
    std::vector<Line> lines;
    std::vector<MeshGroup> walls;
    std::vector<MeshGroup> regions;
    /// Regions may overlap, so a triangle has a set of them. These list positions in `regions`.
    std::vector<std::vector<int>> regionSets{{}};
    /// Each triangle's position in `regionSets`. If the list is empty, all have the first set.
    std::vector<int> regionSetOf;
    int quadranglesCut = 0;
    int curvedElements = 0; ///< Elements of higher order, of which only corners are used.
    std::vector<Join> joins;
    /// Sentences on whatever in the reading of the file may surprise its author.
    std::vector<std::string> remarks;
};

/// True if a translation lays the join's edge on its twin, running the other way.
bool liesOpposite(const MeshParts::Join& join, std::span<const Vec2> nodes);

/// Triangles in the plane that have area and do not overlap. It never changes.
///
/// They are anticlockwise, and in order along a Hilbert curve. Every node is a corner, every line
/// an edge, and every group has a member.
class TriangleMesh {
public:
    /// Throws InputError, naming the element, if the triangles are no mesh. `elementNumbers` are
    /// the file's for each of them; without any they count from 1.
    explicit TriangleMesh(MeshParts parts, std::vector<std::int64_t> elementNumbers = {},
                          const Progress& progress = {});

    const MeshParts& parts() const { return parts_; }
    const Box& bounds() const { return bounds_; }
    double area() const { return area_; }
    /// True for a point in a triangle or on its edge.
    bool contains(Vec2 point) const;
    /// True if some of the wall at this position has triangles on both sides, if only by a join.
    bool runsInside(int wall) const { return runsInside_[wall]; }
    /// The middles of the edges that have a triangle just beyond them, but do not share its nodes.
    const std::vector<Vec2>& unjoinedEdges() const { return unjoinedEdges_; }
    /// A hash of all that `parts` holds.
    std::uint64_t fingerprint() const { return fingerprint_; }
    /// The text that stands for the mesh in a case file. Only the first call uses `make`.
    const std::string& storedText(const std::function<std::string()>& make) const;

private:
    std::array<Vec2, 3> cornersOf(int triangle) const;
    void orientTriangles(std::span<const std::int64_t> numbers);
    void sortTriangles(std::vector<std::int64_t>& numbers);
    void renumberNodes();
    void refuseOverlaps(const EdgeIndex& index, std::span<const std::int64_t> numbers,
                        const Progress& progress) const;
    /// True for each half edge of a join. Throws InputError if two edges cannot be joined.
    std::vector<bool> checkJoins(const EdgeIndex& index) const;
    void findUnjoinedEdges(const EdgeIndex& index, const std::vector<bool>& joined);
    void dropUnusedGroups();

    MeshParts parts_;
    Box bounds_;
    double area_ = 0;
    BoxTree tree_;
    std::vector<bool> runsInside_;
    std::vector<Vec2> unjoinedEdges_;
    std::uint64_t fingerprint_ = 0;
    mutable std::once_flag stored_;
    mutable std::string storedText_;
};

/// A name from a file as valid UTF-8 without control characters. Other bytes are read as Latin-1.
std::string asGroupName(std::string_view bytes);

} // namespace d2t4
