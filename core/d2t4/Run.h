#pragma once

// A case at one of its steps.
//
//   Run             its constructor throws InputError if the case makes no run, or is too large
//   Run::advance    takes steps, and stops early if the scheme blows up; see Run::diverged
//   advanceTo       does that with a Progress
//   Run::act        moves a slider, drops a pulse or draws a wall; on an InputError nothing changes
//   Run::grid       the CellGrid: the cells' centres, outlines, areas and neighbours
//   Run::fields     the CellFields: a field's values, the totals, and one cell's populations
//   Timeline        a run with undo and rewinding

#include "core/run/Run.h"
#include "core/timeline/Timeline.h"
