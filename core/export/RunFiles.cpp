#include "core/export/RunFiles.h"

#include "core/casefile/CaseFile.h"
#include "core/export/Csv.h"
#include "core/export/Vtu.h"

namespace d2t4 {

void writeFields(OutputFile& file, const Run& run, RunId id, const Case& shown,
                 const Progress& progress) {
    if (extensionOf(file.path()) == "vtu")
        writeVtu(file, run.select(id), formatCaseAt(shown, run.caseStep()), progress);
    else
        writeFieldsCsv(file, run.select(id), progress);
}

} // namespace d2t4
