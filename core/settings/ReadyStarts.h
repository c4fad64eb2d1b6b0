#pragma once

#include "core/settings/Settings.h"

namespace d2t4 {

/// The starts that the window offers by name.
enum class ReadyStart : std::uint8_t { Spot, TravellingWave, Step, Noise, Nothing };

/// The formulas rho, jx and jy of a ready start, to suit the domain and the parameters.
Settings readyStart(ReadyStart start, Domain domain, const Equation& equation);
/// The formulas of a ready start for the settings' domain, which may be meshed.
Settings readyStart(ReadyStart start, const Settings& settings, const Equation& equation);

} // namespace d2t4
