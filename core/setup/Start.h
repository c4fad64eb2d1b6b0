#pragma once

#include "core/base/Progress.h"
#include "core/exact/Reference.h"
#include "core/paper/Walls.h"
#include "core/settings/Settings.h"

#include <memory>

namespace d2t4 {

class CellState;
struct StandingMode;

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

/// A state of zeros, with the settings' cells and walls. Throws InputError if it would not fit in
/// the memory, or if a wall's value is not finite.
CellState makeState(const Settings& settings, const Progress& progress = {});

/// Fills a state of zeros with the start that the settings ask for. Throws SettingError if they
/// make no start, as when a formula is not finite at some centre.
Start fillStart(CellState& state, const Settings& settings, const Equation& equation,
                const Progress& progress);

/// How far a Fourier series may be from a formula, as a share of it, on cells of this side. It must
/// be far better than the scheme, whose error goes as the side squared.
double referenceTolerance(double side);

/// The settings' rule on the walls of a region of the paper's lattice, for `stepPlainly` and
/// `stepTuned`. Throws SettingError, with the point, if the wall value is not finite.
Walls wallsOf(const Region& region, const Settings& settings);

} // namespace d2t4
