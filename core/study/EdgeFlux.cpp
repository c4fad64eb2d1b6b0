#include "core/study/EdgeFlux.h"

#include "core/settings/Footprint.h"
#include "core/state/CellFields.h"

namespace d2t4 {
std::vector<EdgeFlux> fluxThroughEdge(const Case& experiment, Vec2 point, std::int64_t steps,
                                      const Progress& progress) {
    if (isMeshed(experiment.settings.domain()) || cellCountFor(experiment.settings) > 200'000)
        throw InputError("The flux is followed on a regular lattice of up to 200,000 cells.");
    Run run(experiment, progress);
    const std::optional<CellId> cell = run.grid()->cellAt(point);
    std::vector<EdgeFlux> fluxes;
    int edge = 0;
    for (; run.step() <= steps && !run.diverged(); advanceTo(run, run.step() + 1, progress)) {
        const auto fields = run.fields();
        const std::optional<CellInspection> a = cell ? fields->inspect(*cell) : std::nullopt;
        if (!a || a->inMedium)
            throw InputError("Inspect a cell outside walls and media to see the flux from it.");
        const auto fall = [&](int j) {
            return a->moments.rho - fields->momentsAt(a->edges[j].neighbour.value()).rho;
        };
        for (int j = 1; fluxes.empty() && j <= a->edgeCount(); ++j)
            if (a->edges[j].neighbour && (edge == 0 || fall(j) > fall(edge)))
                edge = j;
        if (edge == 0 || !a->edges[edge].neighbour)
            throw InputError("A wall closes this edge. Inspect another cell.");
        const CellInspection b = fields->inspect(*a->edges[edge].neighbour).value();
        const double drive = (run.parameters().alpha + 3) / 4 / a->edgeCount() * fall(edge);
        const double sJ = run.parameters().sJ;
        fluxes.push_back({b.incoming[a->edges[edge].facing] - a->incoming[edge], drive,
                          sJ > 0 ? std::optional((2 - sJ) / sJ * drive) : std::nullopt});
    }
    return fluxes;
}

} // namespace d2t4
