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

/// TOML that reads back as the same run, with the defaults written out and any mesh stored.
std::string formatCase(const Case& experiment);

/// What an export carries: the case as TOML that reopens paused at `step`.
std::string formatCaseAt(const Case& experiment, std::int64_t step);

/// As parseCase, or from the start of an exported PNG or VTU file.
Case parseAnyCase(std::string_view bytes);

/// Reads a mesh from Gmsh or FreeFEM, and gives the settings that name it. Throws as loadCase.
Settings loadMeshFile(const Path& path, const Progress& progress = {});
/// Reads the case in a TOML, PNG or VTU file, or makes one for a .msh file. Throws SystemError if
/// the file cannot be read, and InputError if it holds no case.
Case loadCase(const Path& path);

} // namespace d2t4
