#pragma once

#include "core/run/Run.h"
#include "core/state/CellInspection.h"

#include <vector>

namespace d2t4 {

/// What a view wants to know of the populations themselves, beneath the fields.
struct PopulationRequest {
    std::optional<Vec2> inspected;
    std::optional<Vec2> pathFrom;
    /// Asks for every cell in view, provided that Δx is at least this.
    std::optional<double> minSpacingForAll;

    bool operator==(const PopulationRequest&) const = default;
};

/// The populations that a PopulationRequest asked for, at one step.
struct PopulationSnapshot {
    struct Placed {
        Vec2 centre; ///< A cell on a periodic seam is listed twice, once on each side.
        CellInspection inspection;
    };

    std::optional<CellInspection> inspected; ///< None outside the domain, and inside a wall.
    std::vector<Placed> visible;             ///< Every cell in view, if they were asked for.
    /// The centres that a particle visits when it goes as straight as it can, on triangles.
    std::vector<Vec2> path;
};

/// Reads the populations from a run. `spacing` is that of the cells in view.
PopulationSnapshot populationsOf(const Run& run, const PopulationRequest& request,
                                 std::span<const PlacedCell> inView, double spacing);

} // namespace d2t4
