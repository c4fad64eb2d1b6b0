#pragma once

// Taking a case that was worked on back to step 0. The `script` is the events that the case was
// opened with. They stay at their steps, and only the user's own are folded into the start.

#include "core/case/Case.h"

namespace d2t4 {

/// The case for a restart from `step`. A parameter that the user has changed starts at its present
/// value, and loses its scripted changes. The user's walls, media, sources and instruments move to
/// step 0, and their later pulses are dropped.
Case rewound(Case experiment, std::int64_t step, std::span<const Event> script);

/// The case for a restart with some settings changed. If those move Δt or α, `hold` says whether
/// the coefficient or the rates stay. A comparison holds whichever it states.
Case rewoundWith(Case experiment, std::int64_t step, std::span<const Event> script,
                 const Settings& changes, Hold hold);

/// The case with the user's changes folded into its start, as in `rewound`. Events that `rewound`
/// would drop stay at their steps.
Case asOpening(Case experiment, std::span<const Event> script);

/// The case that a study starts from: the rates in force at `step`, from step 0, without what only
/// watches the run.
Case studiedCase(const Case& experiment, std::int64_t step);

/// Settings for the same start that give κ or ζ, if that is to be held and can be, and otherwise
/// give the rates.
Settings holding(const Settings& settings, Hold hold);

} // namespace d2t4
