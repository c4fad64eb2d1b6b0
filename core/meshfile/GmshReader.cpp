#include "core/meshfile/GmshReader.h"

#include "core/base/Errors.h"
#include "core/base/Words.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

struct ElementType {
    int number = 0;
    int corners = 0; ///< They come first among its nodes.
    int nodes = 0;
};

/// Points, lines, triangles and quadrangles, up to the tenth order.
constexpr auto elementTypes = std::to_array<ElementType>(
    {{15, 1, 1},  {1, 2, 2},   {2, 3, 3},   {3, 4, 4},    {8, 2, 3},    {9, 3, 6},   {10, 4, 9},
     {16, 4, 8},  {20, 3, 9},  {21, 3, 10}, {22, 3, 12},  {23, 3, 15},  {24, 3, 15}, {25, 3, 21},
     {26, 2, 4},  {27, 2, 5},  {28, 2, 6},  {36, 4, 16},  {37, 4, 25},  {38, 4, 36}, {39, 4, 12},
     {40, 4, 16}, {41, 4, 20}, {42, 3, 28}, {43, 3, 36},  {44, 3, 45},  {45, 3, 55}, {46, 3, 66},
     {47, 4, 49}, {48, 4, 64}, {49, 4, 81}, {50, 4, 100}, {51, 4, 121}, {52, 3, 18}, {53, 3, 21},
     {54, 3, 24}, {55, 3, 27}, {56, 3, 30}, {57, 4, 24},  {58, 4, 28},  {59, 4, 32}, {60, 4, 36},
     {61, 4, 40}, {62, 2, 7},  {63, 2, 8},  {64, 2, 9},   {65, 2, 10},  {66, 2, 11}});

bool isSolidType(int number) {
    constexpr std::array<Range, 8> solids{
        {{4, 8}, {11, 15}, {17, 20}, {29, 34}, {71, 76}, {79, 84}, {90, 133}, {137, 138}}};
    return std::ranges::any_of(solids, [number](Range range) { return range.contains(number); });
}

class GmshReader {
public:
    GmshReader(MeshScanner& in, MeshCollector& mesh) : in_(in), mesh_(mesh) {}

    void read() {
        bool hasElements = false;
        for (std::string_view section = in_.word(); !section.empty(); section = in_.word()) {
            if (!section.starts_with('$') || section.size() > 100 || !isUtf8(section))
                in_.fail(
                    fmt::format("Expected a section such as $Nodes, not {}.", inQuotes(section)));
            in_.enter(section);
            in_.restOfLine();
            const std::string end = "$End" + std::string(section.substr(1));
            if (!readSection(section)) {
                in_.skipPast(end);
                continue;
            }
            in_.setBinary(false);
            if (const std::string_view found = in_.word(); found != end) {
                if (end.starts_with(found))
                    throw InputError(fmt::format("The file is cut short: it ends before {}.", end));
                in_.fail(fmt::format("{} has more entries than it says.", section));
            }
            hasElements = hasElements || section == "$Elements";
            if (section == "$Nodes" && mesh_.dropSecondMesh())
                break;
        }
        if (!hasElements)
            throw InputError(
                "The file has no $Elements, and so no triangles. It may be cut short.");
        if (mayRepeat_)
            mesh_.joinRepeatsInGroups();
    }

private:
    enum class Version : std::uint8_t { Unknown, Two, Four };

    /// False for a section that is of no use here.
    bool readSection(std::string_view section) {
        const bool isFour = version_ == Version::Four;
        if (section == "$MeshFormat")
            readFormat();
        else if (version_ == Version::Unknown && section != "$Comments")
            throw InputError(
                section == "$NOD"
                    ? "This mesh is in Gmsh's format 1. Save it again in format 4.1 or 2.2."
                    : "The file does not begin with $MeshFormat, as a mesh from Gmsh does.");
        else if (section == "$PhysicalNames")
            readNames();
        else if (isFour && (section == "$Entities" || section == "$PartitionedEntities"))
            readEntities(section != "$Entities");
        else if (section == "$Nodes")
            isFour ? readNodeBlocks() : readNodeList();
        else if (section == "$ParametricNodes")
            throw InputError("This mesh has parametric nodes in format 2. Save it without them, or "
                             "in format 4.1.");
        else if (section == "$Elements")
            isFour ? readElementBlocks() : readElementList();
        else if (section == "$Periodic")
            readPeriodicLinks();
        else
            return false;
        return true;
    }

    void readFormat() {
        const double number = in_.real();
        if (number != 4.1 && !(number >= 2 && number < 3))
            throw InputError(fmt::format(
                "This mesh is in Gmsh's format {:g}. Save it again in format 4.1 or 2.2.", number));
        version_ = number < 3 ? Version::Two : Version::Four;
        binary_ = in_.integer() != 0;
        const int sizeBytes = in_.integer();
        if (!binary_)
            return;
        if (sizeBytes != 8 && (sizeBytes != 4 || version_ == Version::Two))
            in_.fail(fmt::format("Binary numbers of {} bytes cannot be read.", sizeBytes));
        in_.restOfLine();
        in_.calibrate(sizeBytes);
    }

    void readNames() {
        for (std::int64_t left = in_.size(); left > 0; --left) {
            const int dimension = in_.integer();
            const int number = in_.integer();
            std::string_view name = in_.restOfLine();
            if (name.size() >= 2 && name.front() == '"' && name.back() == '"')
                name = name.substr(1, name.size() - 2);
            mesh_.nameGroup(dimension, number, name);
        }
    }

    void skipIntegers(std::int64_t count) {
        for (; count > 0; --count)
            in_.integer();
    }

    void skipReals(std::int64_t count) {
        for (; count > 0; --count)
            in_.real();
    }

    void readEntities(bool partitioned) {
        in_.setBinary(binary_);
        if (partitioned) {
            in_.size();
            skipIntegers(2 * std::min(in_.size(), maxFileNodes));
        }
        const std::array counts{in_.size(), in_.size(), in_.size(), in_.size()};
        for (int dimension = 0; dimension < 4; ++dimension)
            for (std::int64_t left = counts[dimension]; left > 0; --left) {
                std::vector<int>& groups = groupsOf_[{dimension, in_.integer()}];
                // A curve between two partitions has the groups of the surface that it cuts.
                const bool isSeam = partitioned && in_.integer() != dimension;
                if (partitioned) {
                    in_.integer();
                    skipIntegers(in_.size());
                }
                skipReals(dimension == 0 ? 3 : 6);
                for (std::int64_t count = in_.size(); count > 0; --count)
                    // A sign says only which way round the group has it.
                    if (const int number =
                            std::abs(std::max(in_.integer(), -std::numeric_limits<int>::max()));
                        !isSeam && groups.size() < maxMeshGroups &&
                        std::ranges::count(groups, number) == 0)
                        groups.push_back(number);
                if (dimension > 0)
                    skipIntegers(in_.size());
            }
    }

    void readNode(std::int64_t tag) { mesh_.addNode(tag, {in_.real(), in_.real(), in_.real()}); }

    void requireNodes(std::int64_t count) {
        MeshCollector::requireNodeCount(count);
        in_.requireRoomFor(count, 4, "nodes");
    }

    void readNodeList() {
        const std::int64_t count = in_.size();
        in_.restOfLine();
        in_.setBinary(binary_);
        requireNodes(count);
        for (std::int64_t i = 0; i < count; ++i)
            readNode(in_.integer());
    }

    void readNodeBlocks() {
        in_.setBinary(binary_);
        const std::array head{in_.size(), in_.size(), in_.size(), in_.size()};
        requireNodes(head[1]);
        std::vector<std::int64_t> tags;
        for (std::int64_t left = head[0]; left > 0; --left) {
            const std::array entity{in_.integer(), in_.integer(), in_.integer()};
            const int parameters = entity[2] != 0 ? std::clamp(entity[0], 0, 3) : 0;
            const std::int64_t count = in_.size();
            requireNodes(count);
            tags.resize(count);
            std::ranges::generate(tags, [this] { return in_.size(); });
            for (const std::int64_t tag : tags) {
                readNode(tag);
                skipReals(parameters);
            }
        }
    }

    static const ElementType& typeOf(int number, std::int64_t element) {
        const auto* const found = std::ranges::find(elementTypes, number, &ElementType::number);
        if (found != elementTypes.end())
            return *found;
        throw InputError(
            isSolidType(number)
                ? fmt::format("The mesh is three-dimensional: element {} is a {}. Only flat meshes "
                              "of triangles or quadrangles can be used.",
                              element, number == 4 || number == 11 ? "tetrahedron" : "solid")
                : fmt::format("Element {} has type {}, which is no line, triangle or quadrangle.",
                              element, number));
    }

    void readElement(std::int64_t tag, const ElementType& type, std::span<const int> groups) {
        std::array<std::int64_t, 4> corners{};
        for (int i = 0; i < type.nodes; ++i)
            if (const std::int64_t node = version_ == Version::Two ? in_.integer() : in_.size();
                i < type.corners)
                corners[i] = node;
        if (type.corners > 1)
            mesh_.addElement(tag, std::span(corners).first(type.corners), groups,
                             type.nodes > type.corners);
    }

    /// Not every element is a triangle, but hardly as many again are lines.
    void requireElements(std::int64_t count) {
        if (count > maxTriangles + maxTriangles / 4)
            throw InputError(fmt::format("The file says that it has {} elements, and the limit is "
                                         "{} million triangles. Make it coarser.",
                                         count, maxTriangles / 1'000'000));
        in_.requireRoomFor(count, 2, "elements");
    }

    void readElementList() {
        mayRepeat_ = true;
        std::int64_t left = in_.size();
        in_.restOfLine();
        in_.setBinary(binary_);
        requireElements(left);
        while (left > 0) {
            // In binary, elements of one type come after a common head.
            const std::array head{in_.integer(), in_.integer(), in_.integer()};
            const int count = binary_ ? head[1] : 1;
            if (count < 1 || count > left)
                in_.fail("$Elements has more entries than it says.");
            for (int i = 0; i < count; ++i, --left) {
                const int tag = binary_ ? in_.integer() : head[0];
                const ElementType& type = typeOf(binary_ ? head[0] : head[1], tag);
                const int group = head[2] > 0 ? in_.integer() : 0;
                skipIntegers(std::int64_t{head[2]} - 1);
                readElement(tag, type, {&group, group != 0 ? 1U : 0U});
            }
        }
    }

    void readElementBlocks() {
        in_.setBinary(binary_);
        const std::array head{in_.size(), in_.size(), in_.size(), in_.size()};
        requireElements(head[1]);
        for (std::int64_t left = head[0]; left > 0; --left) {
            const std::array entity{in_.integer(), in_.integer(), in_.integer()};
            const std::int64_t count = in_.size();
            requireElements(count);
            const std::vector<int>& groups = groupsOf_[{entity[0], entity[1]}];
            for (std::int64_t i = 0; i < count; ++i) {
                const std::int64_t tag = in_.size();
                readElement(tag, typeOf(entity[2], tag), groups);
            }
            requireTriangleCount(static_cast<double>(mesh_.triangleCount()),
                                 "The mesh has at least", "Make it coarser.");
        }
    }

    /// The nodes say all that is needed, so the matrix of the motion is skipped.
    void readPeriodicLinks() {
        const bool isFour = version_ == Version::Four;
        in_.setBinary(binary_ && isFour); // Format 2 has this section as text in any file.
        for (std::int64_t left = in_.size(); left > 0; --left) {
            const PeriodicLink link{in_.integer(), in_.integer(), in_.integer()};
            skipReals(isFour ? in_.size() : in_.takeWord("Affine") ? 16 : 0);
            // A periodic surface in the plane is only a copy of a mesh.
            const bool matters = link.dimension == 0 || link.dimension == 1;
            if (matters)
                mesh_.addPeriodicLink(link);
            for (std::int64_t count = in_.size(); count > 0; --count)
                if (const std::array tags{in_.size(), in_.size()}; matters)
                    mesh_.addPeriodicNodes(tags[0], tags[1]);
        }
    }

    MeshScanner& in_;
    MeshCollector& mesh_;
    Version version_ = Version::Unknown;
    bool binary_ = false;
    bool mayRepeat_ = false; ///< Elements have come in format 2.
    /// The physical groups of each entity, by its dimension and tag.
    std::map<std::pair<int, int>, std::vector<int>> groupsOf_;
};

} // namespace

void readGmsh(MeshScanner& in, MeshCollector& mesh) {
    GmshReader(in, mesh).read();
}

} // namespace d2t4
