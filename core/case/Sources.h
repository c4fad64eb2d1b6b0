#pragma once

#include "core/lattice/Geometry.h"
#include "core/scheme/Parameters.h"

#include <optional>
#include <vector>

namespace d2t4 {

inline constexpr int maxSources = 32;
inline constexpr Interval sourceAmplitudeLimits{-1e6, 1e6};
inline constexpr Interval sourcePhaseLimits{-360, 360};

/// The event that starts to add mass at a point or along a line, in proportion to cos(2πft +
/// phase).
struct PlacedSource {
    /// The source's number, from 1. It replaces any source with that number; 0 takes the lowest
    /// free one.
    int number = 0;
    Vec2 at{};
    std::optional<Vec2> to{}; ///< The other end of a line.
    double frequency = 0;
    /// For a tone, the ρ of the free wave one wavelength from a point, or beside a line. For any
    /// other source, the mass for each unit of time, and along a line for each unit of length.
    double amplitude = 1;
    double phase = 0; ///< In degrees.

    Segment line() const { return {at, to.value_or(at)}; }

    bool operator==(const PlacedSource&) const = default;
};

/// Takes away the source with this number, if there is one.
struct RemoveSource {
    int number = 1;

    bool operator==(const RemoveSource&) const = default;
};

/// The sources that are on.
class Sources {
public:
    /// Adds or replaces a source, and returns its number. Throws InputError if there would be more
    /// than maxSources.
    int apply(PlacedSource source);
    void apply(const RemoveSource& removal);

    /// The sources in order of number.
    const std::vector<PlacedSource>& list() const { return list_; }
    /// The source with this number; null if there is none.
    const PlacedSource* find(int number) const;
    int lowestFreeNumber() const;

    bool operator==(const Sources&) const = default;

private:
    std::vector<PlacedSource> list_;
};

/// A tone that the mesh resolves, or a heater that makes ρ about 1, in round numbers.
/// `side` is that of the cells, and `unit` the domain's length unit.
PlacedSource usualSource(const Equation& equation, double side, double unit);

} // namespace d2t4
