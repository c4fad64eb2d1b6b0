#include "core/meshfile/ForeignMeshes.h"

#include <fmt/format.h>

#include <array>

namespace d2t4 {
namespace {

// In advice, {0} stands for the file's extension.
constexpr std::string_view byMeshio =
    "Convert it with: meshio convert NAME.{0} NAME.msh -o gmsh22 (Debian: meshio-tools)";
constexpr std::string_view byParaView =
    "Let ParaView save it as a .vtu file, and convert that with: meshio convert NAME.vtu NAME.msh "
    "-o gmsh22 (Debian: meshio-tools)";
constexpr std::string_view byMeshingAgain = "Mesh the shape in Gmsh instead.";

struct ForeignFormat {
    std::string_view extensions; ///< Each between spaces.
    std::string_view name;
    std::string_view advice = byMeshio;
};

constexpr auto foreignFormats = std::to_array<ForeignFormat>(
    {{" vtk vtu ", "VTK"},
     {" vtp vts vtr vti pvtu vtm ", "VTK", byParaView},
     {" su2 ", "SU2"},
     {" inp ", "Abaqus and CalculiX"},
     {" mesh meshb ", "Medit"},
     {" bdf nas fem ", "Nastran"},
     {" xdmf xmf ", "XDMF"},
     {" med ", "Salome"},
     {" cgns ", "CGNS"},
     {" e exo ex2 ", "Exodus"},
     {" vol ", "Netgen"},
     {" ply ", "PLY"},
     {" obj ", "Wavefront"},
     {" off ", "OFF"},
     {" unv ", "I-deas", "Convert it with: gmsh NAME.{0} -0 -o NAME.msh"},
     {" cas neu ", "Fluent and Gambit", byMeshingAgain},
     {" node ele ", "Triangle and TetGen", byMeshingAgain}});

} // namespace

std::optional<std::string> adviceOnForeignMesh(std::string_view extension) {
    for (const auto& [extensions, name, advice] : foreignFormats)
        if (extension.find(' ') == std::string_view::npos &&
            extensions.find(fmt::format(" {} ", extension)) != std::string_view::npos)
            return fmt::format("A .{} file is a mesh in the format of {}, and only the .msh files "
                               "of Gmsh and FreeFEM can be read as meshes. {}",
                               extension, name, fmt::format(fmt::runtime(advice), extension));
    return std::nullopt;
}

} // namespace d2t4
