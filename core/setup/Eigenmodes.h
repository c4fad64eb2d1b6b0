#pragma once

#include "core/base/Progress.h"
#include "core/setup/StandingMode.h"

namespace d2t4 {

/// Modes are computed in batches of so many.
inline constexpr int eigenmodeBatch = 12;
inline constexpr std::int64_t maxEigenmodeCells = 600'000;

/// The lowest modes of −div(K ∇ρ) = k² C ρ on a domain's cells, with the settings' walls and
/// medium. Each has 1 as its largest magnitude. An open wall cools in diffusion, and reflects in
/// acoustics.
struct Eigenmodes {
    std::shared_ptr<const CellGrid> grid;
    std::vector<StandingMode> list;
};

/// Finds at least `count` modes, or one for each cell if that is fewer, and remembers the last
/// result. Throws InputError if the settings make no cells, or more than maxEigenmodeCells.
std::shared_ptr<const Eigenmodes> eigenmodesOf(const Settings& settings, int count,
                                               const Progress& progress = {});
/// The mode that `eigenmode` names.
std::shared_ptr<const StandingMode> eigenmodeOf(const Settings& settings,
                                                const Progress& progress = {});
/// A text that is the same for all settings that have the same modes.
std::string eigenmodeKeyOf(const Settings& settings);

/// Frees the modes that no run has.
void releaseUnusedEigenmodes();

} // namespace d2t4
