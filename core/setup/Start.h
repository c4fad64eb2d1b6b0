#pragma once

#include "core/base/Progress.h"
#include "core/exact/Reference.h"
#include "core/settings/Settings.h"

#include <memory>

namespace d2t4 {

class CellState;
struct StandingMode;
struct WallRule;

/// The largest magnitudes of what has been put into a run.
struct Scales {
    double density = 0;
    double gradient = 0;
    double momentum = 0;
    bool hasNegative = false; ///< Some of the density was below 0.
};

/// What is known of a run's fields at step 0.
struct Start {
    Exact exact;
    Scales scales;
    /// If there is one, `exact` is only the plane wave that gives its amplitude.
    std::shared_ptr<const StandingMode> standing{};
};

/// The rule that the settings give to a region's walls. Throws SettingError, with the point, if the
/// wall value is not finite.
Walls wallsOf(const Region& region, const Settings& settings);

/// Fills a state of zeros with the start that the settings ask for. Throws SettingError if they
/// make no start, as when a formula is not finite at some centre.
Start fillStart(State& state, const Settings& settings, const Equation& equation,
                const Progress& progress);

// The same on any lattice.

/// A state of zeros, with the settings' lattice and walls. Throws InputError if it would not fit in
/// the memory.
std::unique_ptr<CellState> makeState(const Settings& settings, const Progress& progress = {});
/// The part of the settings' rule that a plain state can apply: an open wall reflects in it.
WallRule wallRuleOf(const Settings& settings);
/// How far a Fourier series may be from a formula, as a share of it, on cells of this side. It must
/// be far better than the scheme, whose error goes as the side squared.
double referenceTolerance(double side);
Start fillStart(CellState& state, const Settings& settings, const Equation& equation,
                const Progress& progress);

} // namespace d2t4
