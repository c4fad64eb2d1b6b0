#include "core/io/RunFiles.h"

#include "core/io/CaseFile.h"
#include "core/io/Csv.h"
#include "core/io/Vtu.h"

namespace d2t4 {

void writeFields(OutputFile& file, const Run& run, RunId id, const Case& shown,
                 const Progress& progress) {
    if (extensionOf(file.path()) == "vtu")
        writeVtu(file, run.select(id), formatCaseAt(shown, run.caseStep()), progress);
    else
        writeFieldsCsv(file, run.select(id), progress);
}

} // namespace d2t4
