#pragma once

#include "core/measure/History.h"

namespace d2t4 {

/// The errors of a whole run, at up to about `samples` evenly spaced steps. It ends early if the
/// run blows up. Throws InputError if the case makes no run.
History forecast(const Case& experiment, std::int64_t steps, int samples,
                 const Progress& progress = {});

} // namespace d2t4
