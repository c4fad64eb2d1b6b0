#pragma once

#include "core/run/Run.h"
#include "core/scheme/Parameters.h"

#include <QString>

namespace d2t4 {

// These functions return labels and captions in the markup of MathText.h.

/// A model's name, such as "Diffusion".
QString labelOf(Model model);
/// "triangles", "squares" or "hexagons".
QString labelOf(Lattice lattice);
/// "Reflecting", "Fixed" or "Open".
QString labelOf(WallKind kind);
/// A sentence on what a kind of wall does.
QString describeWall(WallKind kind, Model model);
/// A plot's title, such as "Error against time".
QString titleOf(PlotKind kind);
/// "A" or "B".
QString labelOf(RunId id);
/// "Diffusion", or off the paper's lattice "Diffusion on squares".
QString describeModel(const Equation& equation);
/// "n_x = 20", or for a mesh file how often it is refined.
QString describeMeshSize(const Settings& settings);
/// A caption such as "Diffusion, n_x = 20, step 20, t = 0.577".
QString describeStep(const Equation& equation, const Settings& settings, std::int64_t step,
                     double time);
/// The rates, α, λ and the coefficients that they give.
QString describeParameters(const Equation& equation);

/// One setting of a run, as in "s_j = 1.5" or "squares". A formula is only named.
QString describeSetting(Key key, const Settings& settings, const Equation& equation);
/// The values that `own` gives to the walls and regions in which run B differs, one phrase for
/// each.
QStringList describeParts(const Settings& compare, const Settings& own);
/// One run of a comparison, named by what differs: "B: squares, s_j = 1.5".
QString describeRun(const Run& run, RunId id);
/// Names one run of a comparison without a Run: `compare` is what differs, `own` its settings.
QString describeRun(RunId id, const Settings& compare, const Settings& own,
                    const Equation& equation);

} // namespace d2t4
