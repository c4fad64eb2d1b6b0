#pragma once

#include "core/cells/CellGrid.h"
#include "core/experiment/Run.h"
#include "core/scheme/Inspection.h"

#include <vector>

namespace d2t4 {

/// What a view wants to know of the populations themselves, beneath the fields.
struct PopulationRequest {
    std::optional<Vec2> inspected;
    std::optional<Vec2> pathFrom;
    /// Asks for every triangle in view, provided that Δx is at least this.
    std::optional<double> minSpacingForAll;

    bool operator==(const PopulationRequest&) const = default;
};

/// The populations that a PopulationRequest asked for, at one step.
struct PopulationSnapshot {
    struct Placed {
        Vec2 centre; ///< In the endless lattice: a triangle on the seam comes twice.
        Inspection inspection;
    };

    std::optional<Inspection> inspected; ///< None outside the domain, and inside a wall.
    std::vector<Placed> visible;         ///< Every triangle in view, if they were asked for.
    /// The centres that a particle visits when it goes as straight as it can.
    std::vector<Vec2> path;
};

/// Reads the populations from a run. The result is empty unless the run is on the paper's lattice.
PopulationSnapshot populationsOf(const Run& run, const PopulationRequest& request,
                                 std::span<const PlacedCell> inView);

} // namespace d2t4
