#pragma once

// Taking a case that was worked on back to step 0. The `script` is the events that the case was
// opened with. They stay at their steps, and only the user's own are folded into the start.

#include "core/case/Case.h"

namespace d2t4 {

/// For a restart from `step`. A parameter that the user has changed starts at its present value,
/// and loses its scripted changes. Their walls, media, sources and instruments move to step 0, and
/// their later pulses go.
Case rewound(Case experiment, std::int64_t step, std::span<const Event> script);

/// The same with some settings changed; `hold` says what stays if they move Δt or α. A comparison
/// holds what it states instead.
Case rewoundWith(Case experiment, std::int64_t step, std::span<const Event> script,
                 const Settings& changes, Hold hold);

/// For a lesson's opening. It folds like `rewound`, but what that would drop stays at its step.
Case asOpening(Case experiment, std::span<const Event> script);

/// The case that a study starts from: the rates in force at `step`, from step 0, without what only
/// watches the run.
Case studiedCase(const Case& experiment, std::int64_t step);

/// The same start, stating κ or ζ if that is to be held and can be, and otherwise the rates.
Settings holding(const Settings& settings, Hold hold);

} // namespace d2t4
