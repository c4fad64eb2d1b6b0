#pragma once

#include <cstdint>

namespace d2t4 {

/// The parts of one step, in order.
enum class Phase : std::uint8_t { Incoming, Moments, Relaxation, Outgoing, Swap };
inline constexpr int phaseCount = 5;

/// How far slow motion has got within a step.
struct PhasePosition {
    Phase phase = Phase::Incoming;
    double progress = 1; ///< How much of the phase has passed, from 0 to 1.
};

} // namespace d2t4
