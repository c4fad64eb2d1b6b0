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
    /// The x and y of the density's gradient. A mode that was computed on the cells has none, and
    /// is not an exact solution.
    std::optional<std::array<Blocks, 2>> gradient{};

    /// The plane wave with this wavenumber, at rest and with amplitude 1.
    Waves planeWave() const;
    /// One field of an exact mode, at the time when its plane wave has become `now`.
    ExactField exactField(const Waves& now, const Equation& equation, Field field) const;
};

/// Reads stored values, multiplied by a factor. The values must outlive the reader.
BlockReader readerOf(const StandingMode::Blocks& blocks, double factor = 1);

/// The Bessel mode that the settings of a disc ask for.
std::shared_ptr<const StandingMode> discModeOf(const Settings& settings, const CellGrid& grid);

/// Frees the remembered Bessel modes that no run uses.
void releaseUnusedDiscModes();

} // namespace d2t4
