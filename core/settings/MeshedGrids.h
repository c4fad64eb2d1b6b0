#pragma once

#include "core/base/Progress.h"
#include "core/settings/Settings.h"

namespace d2t4 {

class UnstructuredGrid;

// The meshes and cells of meshed domains. These are dear to make, so they are remembered while any
// run has them, and their Δx for longer. Any thread may ask. The calls throw InputError if the
// settings make no mesh.

/// Says which mesh the settings ask for, in words that a case file can keep: "disc, nx = 20".
std::string meshNameOf(const Settings& settings);
/// The triangles before they are refined and repaired: the file's, the stored ones, or the
/// mesher's.
std::shared_ptr<const TriangleMesh> triangleMeshOf(const Settings& settings,
                                                   const Progress& progress = {});
std::shared_ptr<const UnstructuredGrid> meshedGridOf(const Settings& settings,
                                                     const Progress& progress = {});
/// A text that is the same for all settings that give the same grid.
std::string gridKeyOf(const Settings& settings);
double meshedStepLengthOf(const Settings& settings);

/// A mesh of so many triangles is made, and plays, without a long wait.
inline constexpr double quickTriangles = 150'000;

/// The nx of settings that give none: the declared one, unless that would cut their outline into
/// more triangles than a mesh may have. This meshes nothing.
double defaultNxOf(const Settings& settings);
/// An estimate of the number of triangles, made without meshing.
double expectedTriangles(const Settings& settings);
/// Throws SettingError if the settings of a meshed domain do not fit together, or ask for too many
/// triangles. This meshes nothing.
void checkMeshSettings(const Settings& settings);

/// Frees the grids that no run has.
void releaseUnusedGrids();

} // namespace d2t4
