#pragma once

#include "core/base/Progress.h"
#include "core/casefile/CaseLines.h"
#include "core/files/Files.h"

namespace d2t4 {

// The meshes of a case file: the one that it names, and those that it holds.

inline constexpr std::string_view storedMeshKey = "stored_mesh";

/// Gives the settings for a `mesh` that a case names and does not hold. Throws InputError or
/// SystemError.
using MeshFinder = std::function<Settings(const std::string& path)>;

/// What reading a case may need besides its text.
struct CaseSurroundings {
    MeshFinder findMesh{}; ///< If it is empty, no mesh file is read.
    Progress progress{};   ///< It is called only for large meshes.
    /// Settings whose meshes the text is likely to hold, which then need no unpacking.
    const Settings* likely = nullptr;
};

/// A mesh that a case should hold.
struct StoredMesh {
    std::string madeFor; ///< The mesh's name, which meshNameOf gives.
    Settings settings;

    /// The lines of the mesh's [[stored_mesh]] table. This runs the mesher if need be.
    std::vector<TomlLine> lines() const;
};
/// Each different mesh of the case's runs. A regular lattice has none.
std::vector<StoredMesh> meshesToStore(const Case& experiment);

/// Gives the settings the meshes in the root's [[stored_mesh]] tables, and the file that `mesh`
/// names. Throws InputError or SystemError.
void readMeshes(const TomlEntry& root, const CaseSurroundings& surroundings, Settings& settings);

/// Reads a case from TOML, and finds its mesh through the surroundings. Throws InputError.
Case parseCase(std::string_view bytes, const CaseSurroundings& surroundings);
/// The case as TOML, without its [[stored_mesh]] tables.
std::string formatCaseWithoutMeshes(const Case& experiment);

} // namespace d2t4
