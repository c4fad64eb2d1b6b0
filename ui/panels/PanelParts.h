#pragma once

class QLayout;
class QWidget;

namespace d2t4 {

class Simulation;

// The parts of the SidePanel. Each follows the simulation's frames, and sends it the user's
// changes.

/// The model, the sliders, and the equation that they give.
QWidget* makeParameterPanel(Simulation& simulation);
/// A slider for each setting whose declaration has a slider range: the rates, then the other
/// settings that can change during a run, and then the rest. Each is hidden while it plays no part.
QLayout* makeSettingSliders(Simulation& simulation);
/// The selected run's equation, a box for its coefficient, and the coefficient that the running
/// field shows.
QWidget* makeEquationCard(Simulation& simulation);
/// The lattice, the domain and the rule on its walls. Changing one restarts the run.
QWidget* makeDomainPanel(Simulation& simulation);
/// The settings that define the start. Changing one restarts the run.
QWidget* makeStartPanel(Simulation& simulation);
/// The medium, the forcing and the exact solution, as formulas. Changing one restarts the run.
QWidget* makeMediumPanel(Simulation& simulation);
/// Chooses the run that the controls move, and its lattice. It shows only in a comparison.
QWidget* makeRunSelector(Simulation& simulation);
/// Lists the settings in which run B differs, each with a button that takes the difference away. It
/// shows only in a comparison.
QWidget* makeDifferenceList(Simulation& simulation);

} // namespace d2t4
