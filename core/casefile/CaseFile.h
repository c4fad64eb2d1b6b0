#pragma once

#include "core/base/Progress.h"
#include "core/case/Case.h"
#include "core/files/Files.h"

namespace d2t4 {

/// The newest format that this version reads, and the one that it writes.
inline constexpr int caseFormat = 1;
inline constexpr std::size_t maxCaseBytes = std::size_t{128} << 20;

/// Reads a case from the bytes of a TOML file. Throws InputError, with the line where there is one.
/// It reads no other file, so a `mesh` must be stored in the text.
Case parseCase(std::string_view bytes);

/// TOML that reads back as the same run, with the defaults written out and any mesh stored. Throws
/// InputError if the case is too large for a file.
std::string formatCase(const Case& experiment);

/// The case as TOML that reopens paused at `step`, as exports carry it. Throws as formatCase does.
std::string formatCaseAt(const Case& experiment, std::int64_t step);

/// Reads a case from TOML, or from an exported figure or VTU file. Throws InputError.
Case parseAnyCase(std::string_view bytes);

/// Reads a mesh from Gmsh or FreeFEM, and gives the settings that name it. Throws SystemError if
/// the file cannot be read, and InputError if it holds no mesh.
Settings loadMeshFile(const Path& path, const Progress& progress = {});
/// Reads the case in a TOML, PNG or VTU file, or makes one for a .msh file. Throws SystemError if
/// the file cannot be read, and InputError if it holds no case.
Case loadCase(const Path& path);

} // namespace d2t4
