#pragma once

#include "core/scheme/Inspection.h"

#include <vector>

namespace d2t4 {

/// What a view wants to know of the populations themselves, beneath the fields.
struct ParticlesRequest {
    std::optional<Vec2> inspected;
    std::optional<Vec2> pathFrom;
    /// Asks for every triangle in view, provided that Δx is at least this.
    std::optional<double> crowdSpacing;

    bool operator==(const ParticlesRequest&) const = default;
};

struct Particles {
    struct Placed {
        Vec2 centre; ///< In the endless lattice: a triangle on the seam comes twice.
        Inspection inspection;
    };

    std::optional<Inspection> inspected; ///< None outside the domain, and inside a wall.
    std::vector<Placed> crowd;
    /// The centres that a particle visits when it goes as straight as it can.
    std::vector<Vec2> path;
};

Particles particlesOf(const State& state, const Parameters& parameters,
                      const ParticlesRequest& request, std::span<const Cell> inView);

} // namespace d2t4
