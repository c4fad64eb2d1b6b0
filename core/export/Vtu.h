#pragma once

#include "core/files/Files.h"
#include "core/run/Run.h"

namespace d2t4 {

/// Writes the live cells and their fields as binary VTK XML. It is streamed from the state: VTK's
/// own writer would need the whole grid in memory, at several times the size of the run. The file
/// carries `shown`, the run's case with its view and words, set to open at this step. Throws
/// SystemError.
void writeVtu(OutputFile& file, const Run& run, const Case& shown, const Progress& progress = {});

/// Writes a VTU file that carries this text as its case, which lets run B's file hold the whole
/// comparison. Throws SystemError.
void writeVtu(OutputFile& file, const Run& run, std::string_view caseText,
              const Progress& progress);

} // namespace d2t4
