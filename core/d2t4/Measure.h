#pragma once

// How good a run is. None of these calls changes the run.
//
//   measure         the totals, the probes, and the errors if there is an exact solution
//   outcomeOf       that sample with the mesh's description, as `d2t4 run` reports it
//   profileOf       the values along the case's profile line
//   forEachSample   runs a case and measures every step; it throws as Run's constructor does
//   warningsOn      why a stable run may not be trusted, and what to change

#include "core/measure/Outcome.h"
#include "core/timeline/Replay.h"
#include "core/warnings/Warnings.h"
