#pragma once

#include "core/settings/Settings.h"
#include "core/state/CellFields.h"

namespace d2t4 {

/// A density that keeps its shape, while its amplitude follows that of a plane wave with the same
/// k.
struct StandingMode {
    using Blocks = std::vector<std::vector<double>>;

    double wavenumber = 0;
    Blocks density;
    /// Its x and y. A mode that was computed on the cells has none, and is no exact solution.
    std::optional<std::array<Blocks, 2>> gradient{};

    /// That plane wave, at rest and with amplitude 1.
    Waves planeWave() const;
    /// One field of an exact mode, at the time when its plane wave has become `now`.
    ExactField exactField(const Waves& now, const Equation& equation, Field field) const;
};

/// Reads values, times a factor. The values must outlive it.
BlockReader readerOf(const StandingMode::Blocks& blocks, double factor = 1);

/// The Bessel mode that the settings of a disc ask for.
std::shared_ptr<const StandingMode> discModeOf(const Settings& settings, const CellGrid& grid);

/// Frees those that no run has.
void releaseUnusedDiscModes();

} // namespace d2t4
