#include "core/meshfile/MeshReader.h"

#include "core/base/Errors.h"
#include "core/base/Words.h"
#include "core/meshfile/GmshReader.h"

namespace d2t4 {
namespace {

/// FreeFEM's files begin with three counts: of vertices, triangles and edges on the border.
bool isFreeFem(std::string_view bytes) {
    MeshScanner line(MeshScanner(bytes, {}).restOfLine(), {});
    const auto isCount = [](std::string_view word) {
        return !word.empty() && std::ranges::all_of(word, isDigit);
    };
    return isCount(line.word()) && isCount(line.word()) && isCount(line.word()) &&
           line.word().empty();
}

void readFreeFem(MeshScanner& in, MeshCollector& mesh) {
    in.enter("the first line");
    const std::int64_t vertices = in.size();
    const std::int64_t triangles = in.size();
    const std::int64_t edges = in.size();
    MeshCollector::requireNodeCount(vertices);
    requireTriangleCount(static_cast<double>(triangles), "The file says that it has",
                         "Make it coarser.");
    in.requireRoomFor(vertices, 3, "vertices");
    in.enter("the vertices");
    for (std::int64_t tag = 1; tag <= vertices; ++tag) {
        mesh.addNode(tag, {in.real(), in.real(), 0});
        in.real(); // Its label, or in a file of tetrahedra its z.
        if (tag == 1 && !in.restOfLine().empty())
            throw InputError("This mesh from FreeFEM is three-dimensional. Only flat meshes of "
                             "triangles can be used.");
    }
    const auto readElements = [&](std::int64_t count, std::size_t cornerCount) {
        std::array<std::int64_t, 3> corners{};
        for (std::int64_t tag = 1; tag <= count; ++tag) {
            std::generate_n(corners.begin(), cornerCount, [&] { return in.size(); });
            mesh.addElement(tag, std::span(corners).first(cornerCount), std::array{in.integer()});
        }
    };
    in.enter("the triangles");
    readElements(triangles, 3);
    in.enter("the edges");
    readElements(edges, 2);
}

} // namespace

std::shared_ptr<const TriangleMesh> parseMesh(std::string_view bytes, const Progress& progress) {
    if (bytes.starts_with("\xEF\xBB\xBF"))
        bytes.remove_prefix(3);
    MeshScanner in(bytes, part(progress, 0, 0.5));
    MeshCollector mesh;
    const std::string_view first = MeshScanner(bytes, {}).word();
    if (first.empty())
        throw InputError("The file is empty.");
    if (first.starts_with('$'))
        readGmsh(in, mesh);
    else if (isFreeFem(bytes))
        readFreeFem(in, mesh);
    else if (first.starts_with('('))
        throw InputError("This looks like a mesh from Fluent. Only the .msh files of Gmsh and "
                         "FreeFEM can be read.");
    else
        throw InputError("This is not a mesh from Gmsh or FreeFEM. If it is a .geo script, let "
                         "Gmsh mesh it, and open the .msh that it saves.");
    return mesh.finish(part(progress, 0.5, 1));
}

} // namespace d2t4
