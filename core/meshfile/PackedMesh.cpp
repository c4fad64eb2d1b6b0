#include "core/meshfile/PackedMesh.h"

#include "core/base/Compression.h"
#include "core/base/Errors.h"

#include <bit>
#include <utility>

namespace d2t4 {
namespace {

/// The second adds joins and remarks. A mesh with neither keeps the first, which older versions
/// read.
constexpr int firstLayout = 1;
constexpr int secondLayout = 2;
/// No mesh within the limits takes more.
constexpr std::size_t mostPackedBytes = 100 * maxTriangles;

/// Writes a whole number seven bits at a time, lowest first, and a list or a text after its size.
struct PackWriter {
    std::string bytes;

    void add(std::uint64_t number) {
        for (; number >= 0x80; number >>= 7U)
            bytes += static_cast<char>(number | 0x80U);
        bytes += static_cast<char>(number);
    }
    void add(const std::string& text) {
        add(text.size());
        bytes += text;
    }
    void add(const MeshGroup& group) {
        add(static_cast<std::uint32_t>(group.number));
        add(group.name);
    }
    template <class Item>
    void add(const std::vector<Item>& list) {
        add(list.size());
        for (const Item& item : list)
            add(item);
    }
};

struct PackReader {
    std::string_view bytes;

    [[noreturn]] static void refuse() {
        throw InputError("The stored mesh is damaged or cut short.");
    }

    std::string_view take(std::size_t count) {
        if (count > bytes.size())
            refuse();
        return std::exchange(bytes, bytes.substr(count)).substr(0, count);
    }
    std::uint64_t below(std::uint64_t end) {
        std::uint64_t number = 0;
        for (unsigned shift = 0; shift < 63; shift += 7) {
            const auto byte = static_cast<unsigned char>(take(1).front());
            number |= std::uint64_t{byte & 0x7FU} << shift;
            if (byte < 0x80)
                return number < end ? number : (refuse(), 0);
        }
        refuse();
    }
    int index(std::size_t end) { return static_cast<int>(below(end)); }
    /// Of items that each take at least a byte.
    std::size_t count(std::size_t most) { return below(std::min(most, bytes.size()) + 1); }
};

} // namespace

std::string packMesh(const TriangleMesh& mesh) {
    const MeshParts& parts = mesh.parts();
    PackWriter out;
    const bool isPlain = parts.joins.empty() && parts.remarks.empty();
    out.add(isPlain ? firstLayout : secondLayout);
    out.add(parts.quadranglesCut);
    out.add(parts.curvedElements);
    out.add(parts.walls);
    out.add(parts.regions);
    out.add(parts.regionSets);
    // Nodes are numbered by first use, so a corner is mostly new, or only a little older.
    out.add(parts.triangles.size());
    for (int unused = 0; const Triangle& triangle : parts.triangles)
        for (const int node : triangle) {
            out.add(unused - node);
            unused += node == unused ? 1 : 0;
        }
    out.add(parts.regionSetOf);
    out.add(parts.lines.size());
    for (const MeshParts::Line& line : parts.lines)
        for (const int number : {line.from, line.to, line.wall})
            out.add(number);
    if (!isPlain) {
        out.add(parts.joins.size());
        for (const auto& [edge, twin] : parts.joins)
            for (const int node : {edge[0], edge[1], twin[0], twin[1]})
                out.add(node);
        out.add(parts.remarks);
    }
    // Byte by byte, since neighbours share their leading ones.
    for (const auto coordinate : {&Vec2::x, &Vec2::y})
        for (unsigned shift = 0; shift < 64; shift += 8)
            for (const Vec2& node : parts.nodes)
                out.bytes +=
                    static_cast<char>(std::bit_cast<std::uint64_t>(node.*coordinate) >> shift);
    return deflated(out.bytes, Compression::Quick);
}

std::shared_ptr<const TriangleMesh> unpackMesh(std::string_view bytes, const Progress& progress) {
    const std::string plain = inflated(bytes, mostPackedBytes).value_or("");
    PackReader in{plain};
    const int layout = in.index(1000);
    if (layout != firstLayout && layout != secondLayout)
        throw InputError("The stored mesh is in a newer layout. Open it with a newer d2t4.");
    MeshParts parts;
    parts.quadranglesCut = in.index(4 * maxTriangles);
    parts.curvedElements = in.index(4 * maxTriangles);
    for (auto* groups : {&parts.walls, &parts.regions}) {
        groups->resize(in.count(maxMeshGroups));
        for (MeshGroup& group : *groups) {
            group.number = static_cast<int>(in.below(std::uint64_t{1} << 32U));
            group.name = asGroupName(in.take(in.count(2 * maxGroupNameBytes)));
        }
    }
    parts.regionSets.resize(in.count(2 * maxMeshGroups));
    for (std::vector<int>& set : parts.regionSets) {
        set.resize(in.count(parts.regions.size()));
        std::ranges::generate(set, [&] { return in.index(parts.regions.size()); });
    }
    parts.triangles.resize(in.count(maxTriangles));
    int nodes = 0;
    for (Triangle& triangle : parts.triangles)
        for (int& node : triangle) {
            node = nodes - in.index(nodes + 1);
            nodes += node == nodes ? 1 : 0;
        }
    parts.regionSetOf.resize(in.count(parts.triangles.size()));
    std::ranges::generate(parts.regionSetOf, [&] { return in.index(parts.regionSets.size()); });
    parts.lines.resize(in.count(5 * maxTriangles));
    for (MeshParts::Line& line : parts.lines)
        line = {in.index(nodes), in.index(nodes), in.index(parts.walls.size())};
    if (layout == secondLayout) {
        parts.joins.resize(in.count(2 * maxTriangles));
        for (MeshParts::Join& join : parts.joins)
            join = {{in.index(nodes), in.index(nodes)}, {in.index(nodes), in.index(nodes)}};
        parts.remarks.resize(in.count(100));
        for (std::string& remark : parts.remarks)
            remark = asGroupName(in.take(in.count(2000)));
    }
    if (parts.regionSets.empty() ||
        (!parts.regionSetOf.empty() && parts.regionSetOf.size() != parts.triangles.size()) ||
        in.bytes.size() != sizeof(Vec2) * nodes)
        PackReader::refuse();
    parts.nodes.resize(nodes);
    for (const auto coordinate : {&Vec2::x, &Vec2::y})
        for (unsigned shift = 0; shift < 64; shift += 8)
            for (std::size_t i = 0; const unsigned char byte : in.take(nodes)) {
                double& value = parts.nodes[i++].*coordinate;
                value = std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) |
                                              std::uint64_t{byte} << shift);
            }
    return std::make_shared<const TriangleMesh>(std::move(parts), std::vector<std::int64_t>(),
                                                progress);
}

} // namespace d2t4
