#pragma once

#include "core/measure/History.h"

namespace d2t4 {

/// What a running field shows of its coefficients, by the amplitude of its strongest wave.
struct Observed {
    double coefficient = 0; ///< κ or ζ
    std::optional<double> soundSpeed;
};

/// The coefficients that fit the history from the last event that moved the field up to the run's
/// step. None until there is enough of that, without a reference, and once the wave has sunk into
/// round-off.
std::optional<Observed> observe(const SingleRun& run, const History& history);

} // namespace d2t4
