#pragma once

#include "core/exact/Reference.h"

#include <memory>

namespace d2t4 {

class CellFields;
class State;
struct StandingMode;

/// The strongest waves of a start, all of one wavelength. They keep their shape, so their amplitude
/// against time shows the coefficients that a run really has.
struct Gauge {
    Series shape;
    Vec2 k; ///< The wave vector of one of those waves.
    /// A Bessel mode or an eigenmode, which then takes the place of `shape`.
    std::shared_ptr<const StandingMode> standing{};

    /// The gauge for a start; none if there is no wave in it.
    static std::optional<Gauge> of(const Exact& start);

    /// The multiple of the shape that is nearest to the density; none if the mesh misses it.
    std::optional<double> amplitudeIn(const CellFields& fields) const;
    std::optional<double> amplitudeIn(const State& state) const;
};

} // namespace d2t4
