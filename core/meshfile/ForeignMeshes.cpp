#include "core/meshfile/ForeignMeshes.h"

#include <fmt/format.h>

#include <array>
#include <cstdint>

namespace d2t4 {
namespace {

enum class MeshConverter : std::uint8_t { Meshio, Gmsh, ParaView, None };

struct ForeignFormat {
    std::string_view extensions; ///< Each between spaces.
    std::string_view name;
    MeshConverter converter = MeshConverter::Meshio;
};

constexpr auto foreignFormats =
    std::to_array<ForeignFormat>({{" vtk vtu ", "VTK"},
                                  {" vtp vts vtr vti pvtu vtm ", "VTK", MeshConverter::ParaView},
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
                                  {" unv ", "I-deas", MeshConverter::Gmsh},
                                  {" cas neu ", "Fluent and Gambit", MeshConverter::None},
                                  {" node ele ", "Triangle and TetGen", MeshConverter::None}});

} // namespace

std::optional<std::string> adviceOnForeignMesh(std::string_view extension) {
    for (const auto& [extensions, name, converter] : foreignFormats) {
        if (extension.find(' ') != std::string_view::npos ||
            extensions.find(fmt::format(" {} ", extension)) == std::string_view::npos)
            continue;
        const std::string start = fmt::format(
            "A .{} file is a mesh in the format of {}, and only the .msh files of Gmsh and FreeFEM "
            "can be read as meshes. ",
            extension, name);
        const auto byMeshio = [](std::string_view from) {
            return fmt::format("meshio convert NAME.{} NAME.msh -o gmsh22 (Debian: meshio-tools)",
                               from);
        };
        switch (converter) {
        case MeshConverter::Meshio: return start + "Convert it with: " + byMeshio(extension);
        case MeshConverter::Gmsh:
            return start + fmt::format("Convert it with: gmsh NAME.{} -0 -o NAME.msh", extension);
        case MeshConverter::ParaView:
            return start +
                   "Let ParaView save it as a .vtu file, and convert that with: " + byMeshio("vtu");
        case MeshConverter::None: return start + "Mesh the shape in Gmsh instead.";
        }
    }
    return std::nullopt;
}

} // namespace d2t4
