#pragma once

#include "core/settings/ReadyStarts.h"

namespace d2t4 {

/// The ready start that these settings have, if it is one.
std::optional<ReadyStart> readyStartOf(const Settings& settings);

/// Changes that give another domain, together with what else must change for the run to make sense
/// there: a start that suits it, and a mesh that is quickly made.
Settings suitedToDomain(const Settings& settings, Settings changes);

} // namespace d2t4
