#pragma once

#include "core/lattice/Geometry.h"

#include <optional>
#include <vector>

namespace d2t4 {

inline constexpr std::size_t maxProbes = 8;

/// The event that starts to record the cell at a point.
struct Probe {
    Vec2 at;

    bool operator==(const Probe&) const = default;
};

/// Takes away the probe that is nearest to this point.
struct RemoveProbe {
    Vec2 at;

    bool operator==(const RemoveProbe&) const = default;
};

/// Lays the profile along a line, or takes it away.
struct Profile {
    std::optional<Segment> line;

    bool operator==(const Profile&) const = default;
};

/// The probes and the profile, which watch a run without changing it.
struct Instruments {
    std::vector<Vec2> probes;
    std::optional<Segment> profile;

    /// Adds a probe. Throws InputError if there would be more than maxProbes.
    void apply(const Probe& probe);
    void apply(const RemoveProbe& removal);
    void apply(const Profile& change) { profile = change.line; }

    bool operator==(const Instruments&) const = default;
};

} // namespace d2t4
