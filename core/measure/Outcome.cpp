#include "core/measure/Outcome.h"

#include "core/state/CellFields.h"
#include "core/unstructured/UnstructuredGrid.h"

namespace d2t4 {

Outcome outcomeOf(const SingleRun& run, double seconds) {
    Outcome outcome{measure(run), run.mesh(), run.liveCellCount(), seconds, run.diverged()};
    const auto fields = run.fields();
    const CellGrid& grid = fields->grid();
    if (const UnstructuredGrid* meshed = asUnstructured(grid))
        outcome.meshReport = meshed->meshReport();
    for (int block = 0; block < grid.blockCount(); ++block)
        for (const Range live : fields->liveRanges(block))
            outcome.pieces += std::int64_t{live.size()} * grid.pieceCount({block, live.first});
    return outcome;
}

} // namespace d2t4
