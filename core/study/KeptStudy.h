#pragma once

// The convergence study that a case keeps, which the window, figures and `converge` all run alike.

#include "core/case/Comparison.h"
#include "core/study/Convergence.h"

namespace d2t4 {

/// The meshes that the Convergence tab uses until others are typed.
std::vector<int> usualMeshes(Domain domain);

/// The case with the end at which its study and its map stop.
Case withStudyEnd(Case experiment, const PlotSettings& plots);

/// The plots, with `endTime` set to the time at which their study and their map stop.
PlotSettings withEndTime(PlotSettings plots, const Case& experiment);
/// The plots, with all that their study leaves to defaults written out.
PlotSettings withWholeStudy(PlotSettings plots, const Case& experiment, Hold usualHold);

/// A plan for run A as the case is at `step`, and one for B if it differs in more than its mesh.
std::vector<ConvergencePlan> studyPlans(const Case& experiment, std::int64_t step,
                                        const PlotSettings& plots);

} // namespace d2t4
