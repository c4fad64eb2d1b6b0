#pragma once

#include "core/files/Files.h"
#include "core/run/Run.h"

namespace d2t4 {

// A file of data holds one run. A comparison writes a second file, of the same format, for run B.

/// The path itself for run A, and NAME_b.EXT beside it for run B.
inline Path pathOf(const Path& path, RunId id) {
    return id == RunId::A ? path
                          : Path(path).replace_filename(path.stem().string() + "_b" +
                                                        path.extension().string());
}

/// Writes one run's fields as VTU or CSV, by the file's extension. A VTU file carries the case
/// `shown`. Throws SystemError.
void writeFields(OutputFile& file, const Run& run, RunId id, const Case& shown,
                 const Progress& progress);

} // namespace d2t4
