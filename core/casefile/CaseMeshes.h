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
    MeshFinder findMesh{}; ///< Without one, no mesh file is read.
    Progress progress{};   ///< It hears only of large meshes.
    /// Settings whose meshes the text is likely to hold, which then need no unpacking.
    const Settings* likely = nullptr;
};

/// A mesh that a case should hold.
struct StoredMesh {
    std::string madeFor; ///< As meshNameOf.
    Settings settings;

    /// The lines of its [[stored_mesh]]. The mesh is made first, if need be.
    std::vector<TomlLine> lines() const;
};
/// One for each different mesh of the case's runs; none on a regular lattice.
std::vector<StoredMesh> meshesToStore(const Case& experiment);

/// Gives the settings the meshes in the root's [[stored_mesh]] tables, and the file that `mesh`
/// names.
void readMeshes(const TomlEntry& root, const CaseSurroundings& surroundings, Settings& settings);

/// As parseCase, with a way to find the mesh file.
Case parseCase(std::string_view bytes, const CaseSurroundings& surroundings);
/// As formatCase, up to the stored meshes.
std::string formatCaseWithoutMeshes(const Case& experiment);

} // namespace d2t4
