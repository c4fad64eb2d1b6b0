#pragma once

#include "core/files/Files.h"
#include "core/run/Run.h"

namespace d2t4 {

/// The live triangles and their fields as binary VTK XML. It is streamed from the state: VTK's own
/// writer would need the whole grid in memory, at several times the size of the run. The file
/// carries `shown`, the run's case with its view and words, set to open at this step. Throws
/// SystemError.
void writeVtu(OutputFile& file, const Run& run, const Case& shown, const Progress& progress = {});

/// The same with the case already as text. That lets run B's file hold the whole comparison.
void writeVtu(OutputFile& file, const Run& run, std::string_view caseText,
              const Progress& progress);

} // namespace d2t4
